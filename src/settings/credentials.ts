import { readText, refuse, type TextOptions } from "./environment.js";

const MISSING = "is missing. Give it, or authHeader (TULIP_AUTH).";
const MALFORMED = "is malformed. Copy it again, without quotes.";

/** Gives the Basic token, `key:secret` in base64, from whichever form the caller chose. */
export function readToken(options: TextOptions): string {
  const pairGiven = (options.apiKey ?? options.apiSecret) !== undefined;
  const headerGiven = options.authHeader !== undefined;
  if (!headerGiven && (pairGiven || !readText(options, "authHeader"))) return readPair(options);

  // Some `base64` commands wrap their output.
  const token = readText(options, "authHeader").replace(/^basic\s|\s/gi, "");
  if (!isPair(token)) refuse("authHeader", MALFORMED);
  // Tulip shows a new token in both forms, so an environment may hold both, if they agree.
  const pairToo = !headerGiven && (readText({}, "apiKey") || readText({}, "apiSecret"));
  if (pairGiven || (pairToo && readPair({}) !== token)) {
    refuse(
      "authHeader",
      "must not be set with apiKey (TULIP_API_KEY) or apiSecret (TULIP_API_SECRET).",
    );
  }
  return token;
}

function readPair(options: TextOptions): string {
  const parts = (["apiKey", "apiSecret"] as const).map((name) => {
    const text = readText(options, name) || refuse(name, MISSING);
    // `docker --env-file` and cmd.exe leave quotes on a value.
    return (name === "apiKey" ? /[:"'\p{C}]/u : /\p{C}/u).test(text)
      ? refuse(name, MALFORMED)
      : text;
  });
  return btoa(String.fromCharCode(...new TextEncoder().encode(parts.join(":"))));
}

function isPair(token: string): boolean {
  try {
    return /^[^:]+:./.test(atob(token));
  } catch {
    return false;
  }
}
