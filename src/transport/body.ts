const MAX_BYTES = 32 * 2 ** 20;

/** Reads a body as text. Gives `undefined`, and reads no further, once it proves too large. */
export async function readBody({ body, headers }: Response): Promise<string | undefined> {
  const reader = body?.getReader();
  if (!reader) return "";
  const announced = Number(headers.get("Content-Length")) || 0;
  const chunks: Uint8Array[] = [];
  for (let size = 0; Math.max(size, announced) <= MAX_BYTES;) {
    const { done, value } = await reader.read();
    if (done) return decode(chunks, size);
    chunks.push(value);
    size += value.length;
  }
  reader.cancel().catch(() => undefined);
  return undefined;
}

/** In Node, this is faster than a Blob, and than decoding chunk by chunk. */
function decode(chunks: Uint8Array[], size: number): string {
  const bytes = new Uint8Array(size);
  for (const chunk of chunks.reverse()) bytes.set(chunk, (size -= chunk.length));
  return new TextDecoder().decode(bytes);
}
