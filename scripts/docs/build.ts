import { readFileSync, writeFileSync } from "node:fs";
import { bundle, REDOCLY_CONFIG, run, SPEC } from "../run.js";
import { addSearch } from "./search.js";

/** Redocly's page replaces TypeDoc's for docs/http-reference.md, and so inherits every link to it. */
const HTTP_REFERENCE = "site/documents/HTTP_reference.html";

/** The one thing that an inlined Redoc still fetches. It hides a logo that does not load. */
const REMOTE_LOGO = /https:\/\/cdn\.redoc\.ly\/[\w/-]+\.svg/g;

/** Redoc routes by `#/path`, but prerenders its links as `/path`, which leaves a sub-path. */
const ROOT_LINK = /<a [^<>]*href="(?=\/)/g;

run("typedoc", "--options", "scripts/docs/typedoc.json");
// TypeDoc has copied the spec here for the README's link, but not the files that it refers to.
bundle(SPEC, "--output", "site/media/openapi.yaml");
run(
  "redocly",
  ...["build-docs", SPEC, "--config", REDOCLY_CONFIG, "--inlineBundle"],
  ...["--template", "scripts/docs/redoc.hbs", "--output", HTTP_REFERENCE],
);
const page = readFileSync(HTTP_REFERENCE, "utf8");
writeFileSync(HTTP_REFERENCE, page.replace(REMOTE_LOGO, "data:,").replace(ROOT_LINK, "$&#"));
await addSearch("site");
console.log("Built site/. Preview it with `npm run docs:serve`.");
