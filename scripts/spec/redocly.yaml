# The spec's own config, and one plugin that only `spec:diff` may use.
extends: [../../openapi/redocly.yaml]
plugins: [any-of.ts]
decorators:
  diff/any-of: on
