// Takes the credentials out of a text, however an echo has spelt or cut them.

export const HIDDEN = "[redacted]";

/** A shorter "secret" is a test's placeholder, and hiding it would garble ordinary words. */
const MIN_SECRET_BYTES = 6;

/** A shorter piece could be an ordinary word, or the `apikey.2_` with which a key starts. */
export const PIECE_LENGTH = 12;

/** JSON inside JSON puts up to three backslashes where JSON puts one. */
const BACKSLASHES = "\\\\{1,3}";

export type HideSecrets = (text: string) => string;

export function createHideSecrets(token: string, minBytes = MIN_SECRET_BYTES): HideSecrets {
  const secrets = secretsIn(token, minBytes);
  const patterns = secrets.map(toPattern);
  const pieces = new Set(secrets.flatMap(piecesOf));
  return (text) => {
    const rest = patterns.reduce((left, pattern) => left.replace(pattern, HIDDEN), text);
    return hidePieces(rest, pieces);
  };
}

/** The Basic token and both of its halves: if the caller has swapped them, the key is the secret. */
function secretsIn(token: string, minBytes: number): string[] {
  // atob gives a character for each byte, as does a server that reads the token as Latin-1.
  const [key = "", ...secret] = atob(token).split(":");
  const texts = [token.replaceAll("=", ""), secret.join(":"), key]
    .filter((latin1) => latin1.length >= minBytes)
    .flatMap((latin1) => [asUtf8(latin1), latin1])
    // A ready-made header may have white space around its secret.
    .map((text) => text.trim());
  return [...new Set(texts)].filter(Boolean);
}

function asUtf8(latin1: string): string {
  return new TextDecoder().decode(Uint8Array.from(latin1, (byte) => byte.charCodeAt(0)));
}

function piecesOf(secret: string): string[] {
  const length = secret.length - PIECE_LENGTH + 1;
  return Array.from({ length }, (_, start) => secret.slice(start, start + PIECE_LENGTH));
}

/** An echo may be cut at either end. Pieces that overlap are hidden as one. */
function hidePieces(text: string, pieces: Set<string>): string {
  let shown = "";
  let hiddenUntil = 0;
  for (let at = 0; at + PIECE_LENGTH <= text.length; at++) {
    if (!pieces.has(text.slice(at, at + PIECE_LENGTH))) continue;
    if (at >= hiddenUntil) shown += text.slice(hiddenUntil, at) + HIDDEN;
    hiddenUntil = at + PIECE_LENGTH;
  }
  return shown + text.slice(hiddenUntil);
}

/** Encoders differ in what they escape, so each character may come in any of its spellings. */
function toPattern(text: string): RegExp {
  return new RegExp(Array.from(text, anySpelling).join(""), "g");
}

function anySpelling(character: string): string {
  const units = character.split("").map((unit) => hex(unit.charCodeAt(0), 4));
  const bytes = Array.from(new TextEncoder().encode(character), (byte) => hex(byte, 2));
  const itself = units.map((unit) => `\\u${unit}`).join("");
  const spellings = [
    units.map((unit) => `${BACKSLASHES}u${eitherCase(unit)}`).join(""), // \u00fc
    bytes.map((byte) => `%${eitherCase(byte)}`).join(""), // %C3%BC
    BACKSLASHES + itself, // \"
    itself,
  ];
  if (character === " ") spellings.push("\\+");
  return `(?:${spellings.join("|")})`;
}

function hex(number: number, digits: number): string {
  return number.toString(16).padStart(digits, "0");
}

function eitherCase(digits: string): string {
  return digits.replace(/[a-f]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);
}
