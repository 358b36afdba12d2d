# What must hold for the types to be true to the spec. An outdated example need not stop a report.
plugins: [../generate/ref-siblings.ts]
rules:
  struct: error
  no-unresolved-refs: error
  types/ref-siblings: error
