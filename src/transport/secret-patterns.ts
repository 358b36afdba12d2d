// The ways in which an echo may spell the credentials.

/** A shorter "secret" is a test's placeholder, and hiding it would garble ordinary words. */
const MIN_SECRET_BYTES = 6;

/** JSON inside JSON puts up to three backslashes where JSON puts one. */
const BACKSLASHES = "\\\\{1,3}";

/** Takes the Basic token, and gives patterns for it and for the secret inside it. */
export function secretPatterns(token: string): RegExp[] {
  // atob gives a character for each byte, as does a server that reads the secret as Latin-1.
  const latin1 = atob(token).replace(/^[^:]*:/, "");
  const utf8 = new TextDecoder().decode(Uint8Array.from(latin1, (byte) => byte.charCodeAt(0)));

  const texts = [token.replaceAll("=", "")].filter(isLongEnough);
  // A ready-made header may have white space around its secret.
  if (isLongEnough(latin1)) texts.push(utf8.trim(), latin1.trim());
  return [...new Set(texts)].filter(Boolean).map(toPattern);
}

function isLongEnough(bytes: string): boolean {
  return bytes.length >= MIN_SECRET_BYTES;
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
