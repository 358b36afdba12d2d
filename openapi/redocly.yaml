extends:
  - recommended-strict
  - diff-recommended # Without it, `redocly diff` rates every change as harmless.

telemetry: off

rules:
  no-invalid-media-type-examples:
    severity: error
    allowAdditionalProperties: false
  no-invalid-parameter-examples: error
  no-invalid-schema-examples: error
  operation-description: error
  parameter-description: error

# Tulip may add codes and actor types at any release, and the client already passes them through.
diff:
  enum-values-added: minor
  schema-combinator-changed: minor

# For the HTTP reference.
openapi:
  jsonSamplesExpandLevel: all
  codeSamples:
    languages:
      - lang: TypeScript
      - lang: curl
