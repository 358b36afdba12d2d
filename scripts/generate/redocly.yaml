# The spec's own config, and our plugin, which needs tsx.
extends: [../../openapi/redocly.yaml]
plugins: [ref-siblings.ts]
rules:
  types/ref-siblings: error
