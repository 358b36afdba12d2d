const MAX_BYTES = 32 * 2 ** 20;

/** Gives a like response with its whole body at hand, or `undefined` once that proves too large. */
export async function buffer(response: Response): Promise<Response | undefined> {
  const { body, headers, status, url } = response;
  if (!body) return response;
  const reader = body.getReader();
  const chunks: BlobPart[] = [];
  const announced = Number(headers.get("Content-Length"));
  for (let bytes = 0; Math.max(bytes, announced || 0) <= MAX_BYTES;) {
    const { done, value } = await reader.read();
    if (done) {
      // The constructor takes no `url`, and refuses statuses that some gateways send.
      const copy = new Response(new Blob(chunks), { headers, status: Math.min(status, 599) });
      return Object.defineProperties(copy, { status: { value: status }, url: { value: url } });
    }
    chunks.push(value);
    bytes += value.length;
  }
  await reader.cancel();
  return undefined;
}
