import { readText, refuse, refuseMissing, type TextOptions, usesVariable } from "./environment.js";

const ADVICE = "Give a host or URL, like acme.tulip.co.";

export const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

/**
 * What may come without a scheme: a host with a dot, a port or brackets. A lone word is an
 * instance's name or a mistyped scheme, and taken for a host it would be sent the secret.
 */
const BARE_HOST = /^(localhost|\[|[\w-]+(\.|:\d))/i;

/** Where Tulip's own part of a path starts: the Users API, or a workspace, which we never need. */
const TULIP_PATH = /(\/(api\/users\/v1|w\/[^/]+)(\/.*)?|\/+)$/i;

export function readBaseUrl(options: TextOptions, allowInsecureHttp = false): string {
  const text = readText(options, "baseUrl");
  if (!text) refuseMissing(options, "baseUrl", ADVICE);
  const baseUrl = normalise(text) ?? refuse("baseUrl", `is malformed. ${ADVICE}`);
  const { protocol, hostname } = new URL(baseUrl);
  if (protocol === "http:" && !LOOPBACK.test(hostname) && !allowInsecureHttp) {
    refuse(
      "baseUrl",
      "must be https, since http sends the secret unencrypted. To allow that, set allowInsecureHttp.",
    );
  }
  return baseUrl;
}

/** Refuses to send the environment's secret to any address but the environment's, if it has one. */
export function checkSecretBelongs(options: TextOptions, baseUrl: string): void {
  if (!usesVariable(options, "apiSecret")) return;
  const address = readText({}, "baseUrl");
  if (!address || normalise(address) === baseUrl) return;
  throw new TypeError(
    "baseUrl differs from TULIP_BASE_URL, and the environment's secret goes only to that address. Pass apiKey and apiSecret, or authHeader, along with baseUrl.",
  );
}

/** Reduces any address on an instance to the part that the endpoint's path follows. */
function normalise(text: string): string | undefined {
  const address = BARE_HOST.test(text) ? `https://${text}` : text;
  // This refuses `user:password@`, whose secret would show wherever the address does.
  const isWellFormed =
    /^https?:\/\/[\w.:[\]-]+([/?#]\S*)?$/i.test(address) && URL.canParse(address);
  if (!isWellFormed) return undefined;
  const { hostname, origin, pathname } = new URL(address);
  return /\.tulip\.co\.?$/.test(hostname) ? origin : origin + pathname.replace(TULIP_PATH, "");
}
