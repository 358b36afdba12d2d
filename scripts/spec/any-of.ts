// A Redocly plugin for `spec:diff`, which changes no file.
//
// Redocly rates a new member of an `anyOf` as harmless, but not the `anyOf` that a status gets with
// its first code. The spec cannot hold one in advance, since lint refuses an `anyOf` of one member.
// So both sides of the diff are read as if every error's schema were in one.

interface MediaType {
  schema?: object;
}

interface Context {
  resolve: (schema: object) => { node?: object };
}

const ErrorResponse = {
  skip: (_: unknown, status: string): boolean => status.startsWith("2"),
  MediaType(mediaType: MediaType, { resolve }: Context): void {
    const { schema } = mediaType;
    if (!schema || "anyOf" in (resolve(schema).node ?? {})) return;
    mediaType.schema = { anyOf: [schema] };
  },
};

export default function plugin(): object {
  const decorator = (): object => ({ Operation: { Response: ErrorResponse } });
  return { id: "diff", decorators: { oas3: { "any-of": decorator } } };
}
