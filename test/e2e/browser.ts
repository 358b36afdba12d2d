import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { delimiter, join } from "node:path";
import { chromium, type Page } from "playwright-core";
import sirv from "sirv";
import type { Workspace } from "./workspace.js";

const SUB_PATH = "/tulip-user-groups";

/** Keeps Chromium itself from calling home. */
const OFFLINE = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-quic",
  "--disable-sync",
  "--no-first-run",
];

function findChromium() {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((path) => join(path, "chromium"));
  const found = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (found) return found;
  throw new Error("No chromium on the PATH. Install it, or set CHROMIUM to a browser's full path.");
}

// Open tabs slow the later tests down.
const tabs: Page[] = [];
afterEach(() => Promise.all(tabs.splice(0).map((page) => page.context().close())));

export type Site = Awaited<ReturnType<typeof browse>>;

/** Builds the site, serves it under a sub-path as GitHub Pages does, and points Chromium at it. */
export async function browse(project: Workspace) {
  await project.run("npm", ["run", "docs"]);
  const folder = join(project.path, "site");
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" });
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: OFFLINE,
    // In a reader's browser, Back shows a page just as it was left.
    ignoreDefaultArgs: ["--disable-back-forward-cache"],
  });
  const send = sirv(folder, { dev: true });
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(`${SUB_PATH}/`)) return response.writeHead(404).end();
    request.url = request.url.slice(SUB_PATH.length);
    return send(request, response);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const base = `http://127.0.0.1:${(server.address() as AddressInfo).port}${SUB_PATH}/`;

  /** Opens a tab. `problems` collects its errors, and its requests outside, which are blocked. */
  async function newTab(width = 1400) {
    const page = await browser.newPage({ viewport: { width, height: 900 } });
    tabs.push(page);
    const problems: string[] = [];
    page.on("pageerror", (error) => problems.push(`${page.url()}: ${error.message}`));
    page.on("console", (line) => {
      if (line.type() === "error") problems.push(`${line.location().url}: ${line.text()}`);
    });
    await page.route(
      ({ href }) => !href.startsWith(base),
      (route) => (problems.push(`Left the site: ${route.request().url()}`), route.abort()),
    );
    const open = (path: string) => page.goto(base + path, { waitUntil: "networkidle" });
    return { page, problems, open };
  }

  /** The client reference's page for an export. */
  const pageOf = (name: string) => files.find((file) => file.endsWith(`.${name}.html`))!;

  async function close() {
    await browser.close();
    server.close();
  }
  return { base, folder, files, pageOf, newTab, close };
}
