const MARKS: [bytes: string, encoding: string][] = [
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["efbbbf", "utf-8"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
];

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

/** Chinese and Japanese have few such zeros. But their comma and full stop have a byte of 1 or 2, which code pages lack. */
function findUnspacedUtf16(bytes: Buffer): string | undefined {
  const start = bytes.subarray(0, 4096);
  if (!start.some((byte) => byte < 3)) return undefined;
  return ["utf-16le", "utf-16be"].find((encoding) => {
    const text = new TextDecoder(encoding).decode(start);
    const share = (pattern: RegExp): number => (text.match(pattern)?.length ?? 0) / text.length;
    return share(CJK_MARKS) > 0.02 && share(CJK_MARKS) + share(CJK_TEXT) > 0.95;
  });
}

/** The form of Unicode that a file's first bytes show. UTF-8 without a mark shows only in the whole file. */
export function findUnicode(bytes: Buffer): string | undefined {
  const start = bytes.toString("hex", 0, 4);
  return MARKS.find(([mark]) => start.startsWith(mark))?.[1] ?? findUnmarkedUtf16(bytes) ?? findUnspacedUtf16(bytes);
}
