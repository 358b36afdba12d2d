const MAX_BYTES = 32 * 2 ** 20;

/** Reads a body as text. Gives `undefined`, and reads no further, once it proves too large. */
export async function readBody({ body, headers }: Response): Promise<string | undefined> {
  const reader = body?.getReader();
  if (!reader) return "";
  const decoder = new TextDecoder();
  let text = "";
  const announced = Number(headers.get("Content-Length")) || 0;
  for (let bytes = 0; Math.max(bytes, announced) <= MAX_BYTES;) {
    const { done, value } = await reader.read();
    text += decoder.decode(value, { stream: !done });
    if (done) return text;
    bytes += value.length;
  }
  reader.cancel().catch(() => undefined);
  return undefined;
}
