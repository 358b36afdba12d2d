const MAX_BYTES = 32 * 2 ** 20;

/** Goes by shape, since a Response may come from another realm or another copy of undici. */
export function isUnread(response: Partial<Response> | undefined): boolean {
  if (!response?.headers?.get || response.bodyUsed) return false;
  const { body } = response;
  return body === null || (typeof body?.getReader === "function" && !body.locked);
}

/** Reads a body as text. Gives `undefined`, and reads no further, once it proves too large. */
export async function readBody(
  { body, headers }: Response,
  signal: AbortSignal,
): Promise<string | undefined> {
  const reader = body?.getReader();
  if (!reader) return "";
  // This closes the connection even where the signal no longer reaches the request.
  const cancel = (): void => void reader.cancel().catch(() => undefined);
  if (signal.aborted) cancel();
  signal.addEventListener("abort", cancel);
  try {
    const announced = Number(headers.get("Content-Length"));
    const text = announced > MAX_BYTES ? undefined : await readAll(reader);
    if (text === undefined) cancel();
    return text;
  } finally {
    signal.removeEventListener("abort", cancel);
  }
}

async function readAll(
  reader: ReadableStreamDefaultReader<Uint8Array>,
): Promise<string | undefined> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  while (size <= MAX_BYTES) {
    const { done, value } = await reader.read();
    if (done) return decode(chunks, size);
    chunks.push(value);
    size += value.length;
  }
  return undefined;
}

/** In Node, this is faster than a Blob, and than decoding chunk by chunk. */
function decode(chunks: Uint8Array[], size: number): string {
  const bytes = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return new TextDecoder().decode(bytes);
}
