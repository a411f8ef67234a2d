const CODE = /(```[\s\S]*?(?:```|$)|~~~[\s\S]*?(?:~~~|$)|`[^`\n]*`|\$\$[\s\S]*?\$\$)/;
// A dollar opens maths only against a word, and closes it only against a word with none after: "$5 to $10" does neither.
const SINGLE_DOLLARS = /(?<![\\$\w])\$(?=[^\s$])([^$\n]{0,300}[^\s$\\(/-])\$(?![\w$])/g;

/** Rewrites the ways in which models mark maths to `$$`, the only one that the renderer reads. Code is left alone. */
export function markMaths(text: string): string {
  return text
    .split(CODE)
    .map((piece, index) =>
      index % 2 === 1
        ? piece
        : piece
            .replace(SINGLE_DOLLARS, (_, maths: string) => `$$${maths}$$`)
            .replace(
              /^([ \t]*)\\\[([\s\S]{1,4000}?)\\\][ \t]*$/gm,
              (_, indent: string, maths: string) => `${indent}$$\n${indent}${maths.trim()}\n${indent}$$`,
            )
            // In a line, \[1\] is more often an escaped bracket than a formula.
            .replace(
              /\\\[([^\n]{0,500}?[=^_\\][^\n]{0,500}?)\\\]|\\\(([^\n]{1,1000}?)\\\)/g,
              (_, a?: string, b?: string) => `$$${(a ?? b ?? "").trim()}$$`,
            ),
    )
    .join("");
}
