import manifest from "../../package.json" with { type: "json" };

// These tests run real tools, a package install and a browser: too slow for `npm test`.
export default {
  ...manifest.jest,
  rootDir: "../..",
  roots: ["<rootDir>/test/e2e"],
  testPathIgnorePatterns: [],
  testTimeout: 900_000,
  maxWorkers: 2,
};
