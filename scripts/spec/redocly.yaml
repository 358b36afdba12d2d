# The spec's own config, and the plugins of `generate` and `spec:diff`, which need tsx.
extends: [../../openapi/redocly.yaml]
plugins: [ref-siblings.ts, any-of.ts]
rules:
  types/ref-siblings: error
decorators:
  diff/any-of: on # Lint runs no decorator.
diff:
  schema-constraint-changed: minor # diff.ts fails on those that change a type.
