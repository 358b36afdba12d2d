import { readText, refuse, refuseMissing, type TextOptions } from "./environment.js";

const MALFORMED = "is malformed. Copy it again, without quotes.";
const GIVE_A_PAIR = "Give the key and the secret, or else authHeader (TULIP_AUTH).";
const BOTH_FORMS = "must not be set with apiKey (TULIP_API_KEY) or apiSecret (TULIP_API_SECRET).";

/** `docker --env-file` and cmd.exe leave quotes on a value. A colon would end the key early. */
const FORBIDDEN = { apiKey: /[:"'\p{C}]/u, apiSecret: /\p{C}/u };

/** `echo key:secret | base64` encodes one. `\s` would also match the last byte of an "à". */
const LINE_END = /[\t\n\r ]*[\n\r]$/;

/** Gives the Basic token, `key:secret` in base64, from whichever form the caller chose. */
export function readToken(options: TextOptions): string {
  const hasPair = readText(options, "apiKey") || readText(options, "apiSecret");
  if (!readText(options, "authHeader")) {
    if (hasPair || !("authHeader" in options)) return readPair(options);
    refuseMissing(options, "authHeader", "Give the header, or else apiKey and apiSecret.");
  }
  const token = readHeader(options);
  // Tulip shows a new token in both forms, so an environment may hold both, if they agree.
  if (hasPair && ("authHeader" in options || readPair(options) !== token)) {
    refuse("authHeader", BOTH_FORMS);
  }
  return token;
}

function readHeader(options: TextOptions): string {
  // Some `base64` commands wrap their output.
  const token = readText(options, "authHeader").replace(/^basic\s|\s/gi, "");
  const decoded = decode(token);
  const pair = decoded.replace(LINE_END, "");
  if (!/^[^:]+:./.test(pair)) refuse("authHeader", MALFORMED);
  return pair === decoded ? token : btoa(pair);
}

function readPair(options: TextOptions): string {
  const pair = `${readPart(options, "apiKey")}:${readPart(options, "apiSecret")}`;
  return btoa(String.fromCharCode(...new TextEncoder().encode(pair)));
}

function readPart(options: TextOptions, name: "apiKey" | "apiSecret"): string {
  const text = readText(options, name);
  if (!text) refuseMissing(options, name, GIVE_A_PAIR);
  if (FORBIDDEN[name].test(text)) refuse(name, MALFORMED);
  return text;
}

function decode(token: string): string {
  try {
    return atob(token);
  } catch {
    return "";
  }
}
