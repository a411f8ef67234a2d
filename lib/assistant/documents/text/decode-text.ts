import { analyse } from "chardet";
import { ENCODINGS, type Encoding, type Guess } from "../schema";

export type DecodedText = { text: string; guess?: Guess; note?: string };

const MARKS: [bytes: string, encoding: string][] = [
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["efbbbf", "utf-8"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
];
const MULTIBYTE: Encoding[] = ["shift_jis", "euc-jp", "euc-kr", "gb18030", "big5"];
const DETECTED_AS: Record<string, Encoding> = {
  "iso-8859-1": "windows-1252",
  "iso-8859-7": "windows-1253",
  "iso-8859-8": "windows-1255",
  "iso-8859-9": "windows-1254",
};

function decodeStrictly(bytes: Buffer, encoding: string): string | undefined {
  try {
    if (!encoding.startsWith("utf-32")) return new TextDecoder(encoding, { fatal: true }).decode(bytes);
    const read = (at: number): number => (encoding === "utf-32le" ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at));
    return Array.from({ length: Math.ceil(bytes.length / 4) }, (_, index) => String.fromCodePoint(read(index * 4)))
      .join("")
      .replace(/^\ufeff/, "");
  } catch {
    return undefined;
  }
}

/** Without a mark, UTF-16 shows by the zero beside each space, digit and line end. */
function findUnmarkedUtf16(bytes: Buffer): string | undefined {
  const zeros = [0, 1].map(
    (side) => bytes.subarray(0, 4096).filter((byte, at) => byte === 0 && at % 2 === side).length,
  );
  const [even = 0, odd = 0] = zeros;
  if (Math.max(even, odd) < Math.min(bytes.length, 4096) / 40) return undefined;
  return odd > even * 3 ? "utf-16le" : even > odd * 3 ? "utf-16be" : undefined;
}

const CJK_MARKS = /[ \n\u3000-\u30ff\uff01-\uff5e]/g;
const CJK_TEXT = /[\t\r!-~\u2014-\u2026\u4e00-\u9fff\uac00-\ud7a3]/g;

/** Chinese and Japanese have few such zeros. But their full stop holds a control byte, as no text in a code page does. */
function findUnspacedUtf16(bytes: Buffer): string | undefined {
  const start = bytes.subarray(0, 4096);
  if (!start.some((byte) => byte < 3)) return undefined;
  return ["utf-16le", "utf-16be"].find((encoding) => {
    const text = new TextDecoder(encoding).decode(start);
    const share = (pattern: RegExp): number => (text.match(pattern)?.length ?? 0) / text.length;
    return share(CJK_MARKS) > 0.02 && share(CJK_MARKS) + share(CJK_TEXT) > 0.95;
  });
}

function rankEncodings(bytes: Buffer): Encoding[] {
  // ASCII lines, such as a CSV file's header, say nothing and would drown out those that do.
  const telling = bytes
    .toString("latin1")
    .split("\n")
    .filter((line) => /[\x80-\xff]/.test(line))
    .join("\n")
    .slice(0, 20_000);
  const sample = Buffer.from(telling, "latin1");
  const detected = analyse(sample).flatMap(
    ({ name }) => ENCODINGS.find((known) => known === (DETECTED_AS[name.toLowerCase()] ?? name.toLowerCase())) ?? [],
  );
  // Accented Latin letters stand alone between plain ones. Other scripts come in runs.
  const high = telling.match(/[\x80-\xff]/g)?.length ?? 0;
  const inRuns = telling.match(/[\x80-\xff]{2,}/g)?.join("").length ?? 0;
  if (inRuns < high / 2)
    return [...detected.filter((name) => /125[024]|8859-2/.test(name) && high > 40).slice(0, 1), "windows-1252"];
  // Kana settles it, where a few lines are too little for statistics.
  const japanese = (["shift_jis", "euc-jp"] as const).filter((name) =>
    /[\u3041-\u30ff]{2}/.test(decodeStrictly(bytes, name) ?? ""),
  );
  const leadsLikeShiftJis = /[\x81-\x9f][\x40-\xfc][\x81-\x9f][\x40-\xfc]/.test(telling)
    ? (["shift_jis"] as const)
    : [];
  return [...japanese, ...leadsLikeShiftJis, ...detected, ...MULTIBYTE, "windows-1252"];
}

/** One bad byte, as a cut or a careless join leaves, must not have the whole file read in another encoding. */
function mendUtf8(bytes: Buffer): DecodedText | undefined {
  const text = new TextDecoder().decode(bytes);
  const damaged = text.match(/\ufffd/g)?.length ?? 0;
  const whole = (text.match(/\P{ASCII}/gu)?.length ?? 0) - damaged;
  if (whole < 2 * damaged) return undefined;
  return {
    text,
    note: `${damaged === 1 ? "One damaged character was" : `${damaged} damaged characters were`} replaced by \ufffd.`,
  };
}

function guessText(bytes: Buffer, chosen: Encoding | undefined): DecodedText | undefined {
  for (const encoding of chosen ? [chosen] : rankEncodings(bytes)) {
    const text = decodeStrictly(bytes, encoding);
    if (text === undefined) continue;
    const at = Math.max(0, text.search(/\P{ASCII}/u));
    const sample = text.slice(Math.max(0, at - 20, text.lastIndexOf("\n", at) + 1), at + 40).split(/[\r\n]/)[0] ?? "";
    return { text, guess: { encoding, sample } };
  }
  return undefined;
}

/** A text file as the same text, however it was saved. Undefined if it is not text. A guess is always reported. */
export function decodeText(bytes: Buffer, chosen?: Encoding): DecodedText | undefined {
  const start = bytes.subarray(0, 4).toString("hex");
  const stated =
    MARKS.find(([mark]) => start.startsWith(mark))?.[1] ?? findUnmarkedUtf16(bytes) ?? findUnspacedUtf16(bytes);
  const certain = decodeStrictly(bytes, stated ?? "utf-8");
  let decoded: DecodedText | undefined = certain === undefined ? undefined : { text: certain };
  if (!chosen && (stated ?? "utf-8") === "utf-8") decoded ??= mendUtf8(bytes);
  if (!stated) decoded ??= guessText(bytes, chosen);
  const controls =
    decoded?.text
      .slice(0, 8000)
      .replace(/[\t\n\r\f]/g, "")
      .match(/\p{Cc}/gu)?.length ?? 0;
  if (!decoded || controls > 2 + Math.min(decoded.text.length, 8000) / 20) return undefined;
  return { ...decoded, text: decoded.text.replace(/\r\n?/g, "\n") };
}
