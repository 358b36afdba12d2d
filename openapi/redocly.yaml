extends:
  - recommended-strict

telemetry: off

rules:
  no-invalid-media-type-examples:
    severity: error
    allowAdditionalProperties: false
  no-invalid-parameter-examples: error
  no-invalid-schema-examples: error
  operation-description: error
  parameter-description: error

# For the HTTP reference.
openapi:
  jsonSamplesExpandLevel: all
  codeSamples:
    languages:
      - lang: TypeScript
      - lang: curl
