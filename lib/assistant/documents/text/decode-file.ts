import { isAscii, isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { phrase } from "@/lib/core/infra/phrase";
import type { Draft } from "../draft";
import { Refusal } from "../refusal";
import type { Encoding } from "../schema";
import { findUnicode } from "./find-unicode";
import { guessEncoding, sampleWords } from "./guess-encoding";

/** `guess` is set if the file does not say how it is encoded, so that the person is offered the other code pages. */
type Finding = { encoding: string; guess?: Encoding };

const START_BYTES = 8192;
const DAMAGED = /\ufffd/g;
const CONTROLS = /[^\P{Cc}\t\n\v\f\r]/gu;

const count = (text: string, pattern: RegExp): number => text.length - text.replace(pattern, "").length;

function decode(bytes: Buffer, encoding: string): string {
  // Node's own decoder lacks 8,800 Korean syllables and the Hong Kong characters, but only it knows ISO-2022-JP.
  const text = iconv.encodingExists(encoding) ? iconv.decode(bytes, encoding) : new TextDecoder(encoding).decode(bytes);
  // This code page stores Vietnamese tones apart from their letters.
  return encoding === "windows-1258" ? text.normalize() : text;
}

/** The start of a file, for telling its format. Only its ASCII is sure to be right. */
export const decodeStart = (bytes: Buffer): string =>
  decode(bytes.subarray(0, START_BYTES), findUnicode(bytes) ?? "utf-8");

/** One bad byte, as a cut or a careless join leaves, must not have the whole file read in another encoding. */
function isMostlyUtf8(sample: Buffer): boolean {
  const text = sample.toString();
  return count(text, /\P{ASCII}/gu) >= 3 * count(text, DAMAGED);
}

function findEncoding(bytes: Buffer, chosen?: Encoding, declared?: string): Finding {
  const unicode = findUnicode(bytes);
  if (unicode) return { encoding: unicode };
  if (isAscii(bytes) && bytes.includes("\x1b$B")) return { encoding: "iso-2022-jp" };
  // Text in a code page is next to never valid UTF-8, whereas a page that was saved again often keeps its old label.
  if (isUtf8(bytes)) return { encoding: "utf-8" };
  if (chosen) return { encoding: chosen, guess: chosen };
  if (declared) return { encoding: declared };
  const sample = sampleWords(bytes);
  if (isMostlyUtf8(sample)) return { encoding: "utf-8" };
  const guess = guessEncoding(sample);
  return { encoding: guess, guess };
}

const notText = (chosen?: Encoding): Refusal =>
  chosen
    ? new Refusal(phrase("files.errors.reasons.wrongEncoding", { encoding: chosen }))
    : new Refusal(phrase("files.errors.reasons.unknownKind"), "useKnownKind");

/** Refuses a file whose start has more control characters than a few strays. */
export function expectText(bytes: Buffer, draft: Draft): void {
  // Escapes are usual in coloured logs and in Japanese mail.
  const start = decodeStart(bytes).replaceAll("\x1b", "");
  if (count(start, CONTROLS) > 2 + start.length / 20) throw notText(draft.options.encoding);
}

/** The words around the first character that a wrong code page would garble. */
function quoteSample(text: string): string {
  const at = Math.max(0, text.search(/\P{ASCII}/u));
  const from = Math.max(0, at - 20, text.lastIndexOf("\n", at) + 1, text.lastIndexOf(">", at) + 1);
  return text.slice(from, at + 40).split(/\n|<\//)[0] ?? "";
}

/**
 * A file as the same text however it was saved, with \n for line ends. A guess or damage is told to the draft.
 * `declared` is the code page that the file names for itself.
 */
export function decodeFile(bytes: Buffer, draft: Draft, declared?: string): string {
  const chosen = draft.options.encoding;
  const { encoding, guess } = findEncoding(bytes, chosen, declared);
  const text = decode(bytes, encoding).replace(/\r\n?/g, "\n");
  const damaged = encoding === "utf-8" && isUtf8(bytes) ? 0 : count(text, DAMAGED);
  if (damaged > 0 && encoding === chosen) throw notText(chosen);
  if (damaged > 0) draft.note(phrase("files.errors.notes.damagedCharacters", { count: damaged }));
  if (guess) draft.guess = { encoding: guess, sample: quoteSample(text) };
  return text;
}
