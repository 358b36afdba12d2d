# The spec's own config, and what only `spec:diff` may use.
extends: [../../openapi/redocly.yaml]
plugins: [any-of.ts]
decorators:
  diff/any-of: on
diff:
  schema-constraint-changed: minor # diff.ts fails on those that change a type.
