/** Goes by shape, since a Response may come from another realm or another copy of undici. */
export function isUnread(response: Partial<Response> | undefined): boolean {
  if (!response?.headers?.get || response.bodyUsed) return false;
  const { body } = response;
  return body === null || (typeof body?.getReader === "function" && !body.locked);
}

/** Gives `undefined`, and reads no further, once the body proves too large. */
export async function readBody(
  { body, headers }: Response,
  maxBytes: number,
  signal: AbortSignal,
): Promise<Uint8Array | undefined> {
  const reader = body?.getReader();
  if (!reader) return new Uint8Array();
  // This closes the connection even where the signal no longer reaches the request.
  const cancel = (): void => void reader.cancel().catch(() => undefined);
  if (signal.aborted) cancel();
  signal.addEventListener("abort", cancel);
  try {
    const announced = Number(headers.get("Content-Length"));
    const bytes = announced > maxBytes ? undefined : await readAll(reader, maxBytes);
    if (!bytes) cancel();
    return bytes;
  } finally {
    signal.removeEventListener("abort", cancel);
  }
}

async function readAll(
  reader: ReadableStreamDefaultReader<Uint8Array>,
  maxBytes: number,
): Promise<Uint8Array | undefined> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  while (size <= maxBytes) {
    const { done, value } = await reader.read();
    if (done) return join(chunks, size);
    chunks.push(value);
    size += value.length;
  }
  return undefined;
}

/** In Node, this is faster than a Blob, and than decoding chunk by chunk. */
function join(chunks: Uint8Array[], size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}
