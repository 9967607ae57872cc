import { isUtf8 } from "node:buffer";
import { decodeText } from "../../../../common/readText";
import { StakesimError } from "../../../../common/StakesimError";

/** Text, or the bytes of its file. */
export type Password = string | Uint8Array;

const CONTROLS = /[^\P{Cc}\t\r\n]|\p{Cs}/gu;

/** As EIP-2335 has it: NFKD, without control characters. */
export function normalisePassword(password: string): string {
  return password.normalize("NFKD").replace(/\p{Cc}/gu, "");
}

/** A file that is not Unicode is taken for Windows-1252, which Windows writes in western languages. */
export function passwordText(password: Password): string {
  if (typeof password === "string") return password;
  // Without `stream`, some releases of Node decode it as Latin-1.
  return isLegacy(password) ? new TextDecoder("windows-1252").decode(password, { stream: true }) : decodeText(password);
}

/** Each text that a tool may have made of this password, the likeliest first. Only the right one opens a keystore. */
export function readingsOf(password: Password): Set<string> {
  const text = passwordText(password);
  // Lido's ejector keeps control characters and a byte order mark. It, like our release 0.1.0, reads each byte that is
  // not UTF-8 as U+FFFD.
  const raw = typeof password === "string" ? password : Buffer.from(password).toString();
  const kept = [text, text.replaceAll("\r\n", "\n"), raw].map((reading) => reading.normalize("NFKD"));
  const lossy = typeof password === "string" ? text : decodeText(password);
  return new Set([...[text, text.trim(), lossy].map(normalisePassword), ...kept]);
}

/** What in the password's file may explain that it opens nothing. */
export function doubtAbout(password: Password): string | undefined {
  if (typeof password !== "string" && isLegacy(password))
    return "the password's file is not UTF-8, and was tried as Windows-1252";
  const text = passwordText(password);
  if (text.includes("\uFFFD")) return "the password holds U+FFFD, the mark of a letter that was lost in decoding";
  if (normalisePassword(text) === "") return "the password is empty";
  if (/[\r\n]/.test(text.trim())) return "the password has several lines, which count as one password";
  if (text.match(CONTROLS)) return "the password holds control characters, so it may not be UTF-8";
  return undefined;
}

/** Refuses a password whose letters were misread. Opening may guess, since a wrong guess costs nothing. */
export function passwordToEncryptWith(password: Password): string {
  const text = passwordText(password);
  if (normalisePassword(text) === "") throw new StakesimError("The password is empty");
  const fault = faultInDecoding(password, text);
  if (fault === undefined) return text;
  throw new StakesimError(`Nothing was encrypted: ${fault}`, { details: "Save the password alone, as UTF-8" });
}

/** What is encrypted with this file opens with it again, but why it may not with the password as its owner types it. */
export function surpriseIn(password: Password): string | undefined {
  return /^ | $/.test(normalisePassword(passwordText(password)))
    ? "the password starts or ends with a space, which counts as a part of it"
    : doubtAbout(password);
}

function faultInDecoding(password: Password, text: string): string | undefined {
  if (typeof password !== "string" && isLegacy(password))
    return "the password's file is not UTF-8, so its letters are in doubt";
  // Unless the file itself has the mark, it stands for a letter that whoever read the file has lost.
  const hasLostLetter = text.includes("\uFFFD") && (typeof password === "string" || !isUtf8(password));
  // In UTF-16 without its mark, every other byte of most alphabets is a control character.
  const isMisread = 4 * (text.match(CONTROLS)?.length ?? 0) > text.length;
  return hasLostLetter || isMisread ? doubtAbout(password) : undefined;
}

function isLegacy(bytes: Uint8Array): boolean {
  return !isUtf8(bytes) && !bytes.includes(0) && decodeText(bytes) === new TextDecoder().decode(bytes);
}
