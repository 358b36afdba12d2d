import { readText, refuse, refuseMissing, type TextOptions } from "./environment.js";

const ADVICE = "Give a host or URL, like acme.tulip.co.";

export const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

/**
 * What may come without a scheme: a host with a dot, a port or brackets. A lone word is an
 * instance's name or a mistyped scheme, and taken for a host it would be sent the secret.
 */
const BARE_HOST = /^(localhost|\[|[\w-]+(\.|:\d))/i;

/** Where Tulip's own part of a path starts: the Users API, or a workspace, which we never need. */
const TULIP_PATH = /(\/(api\/users\/v1|w\/[^/]+)(\/.*)?|\/+)$/i;

/** Reduces any address on an instance to the part that the endpoint's path follows. */
export function readBaseUrl(options: TextOptions, allowInsecureHttp = false): string {
  const text = readText(options, "baseUrl");
  if (!text) refuseMissing("baseUrl", ADVICE);
  const address = BARE_HOST.test(text) ? `https://${text}` : text;
  // This refuses `user:password@`, whose secret would show wherever the address does.
  if (!/^https?:\/\/[\w.:[\]-]+([/?#]\S*)?$/i.test(address) || !URL.canParse(address)) {
    refuse("baseUrl", `is malformed. ${ADVICE}`);
  }
  const { protocol, hostname, origin, pathname } = new URL(address);
  if (protocol === "http:" && !LOOPBACK.test(hostname) && !allowInsecureHttp) {
    refuse(
      "baseUrl",
      "must be https, since http sends the secret unencrypted. To allow that, set allowInsecureHttp.",
    );
  }
  return /\.tulip\.co\.?$/.test(hostname) ? origin : origin + pathname.replace(TULIP_PATH, "");
}
