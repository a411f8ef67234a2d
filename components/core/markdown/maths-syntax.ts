// Models mark maths in four ways: $…$ and \(…\) in a line, and $$…$$ and \[…\] mostly on lines of their own.
import type { MarkedExtension } from "marked";
import type { MathsToken } from "./tokens";

const BLOCK = /^ {0,3}(?:\$\$((?:(?!\$\$)[\s\S]){1,4000}?)\$\$|\\\[((?:(?!\\\])[\s\S]){1,4000}?)\\\])[ \t]*(?:\n|$)/;
const OPENING_LINE = /\n {0,3}(?:\$\$|\\\[)[ \t]*\n/;
const OPENING_OR_END = new RegExp(`${OPENING_LINE.source}|\n\n`);

const IN_LINE = [
  /\$\$((?:[^$`\\]|\\.){1,1000})\$\$/,
  // A dollar opens maths only against a word, and closes it only against a word with none after: "$5 to $10" does neither.
  /\$(?=[^\s$])([^$`\n]{0,300}[^\s$`\\(/-])\$(?![\w$])/,
  /\\\((.{1,1000}?)\\\)/,
  // In a line, \[1\] is more often an escaped bracket than a formula.
  /\\\[((?=(?:(?!\\\]).){0,500}(?:[=^_]|\\\w)).{1,1000}?)\\\]/,
]
  .map(({ source }) => source)
  .join("|");
const STARTS_IN_LINE = new RegExp(`^(?:${IN_LINE})`);
const ALL_IN_LINE = new RegExp(IN_LINE, "g");

function toToken(match: RegExpExecArray | null, isDisplay: boolean): MathsToken | undefined {
  return match ? { type: "maths", raw: match[0], tex: match.slice(1).join("").trim(), isDisplay } : undefined;
}

/** May be true of text that only looks like maths, such as code. */
export const holdsMaths = (text: string): boolean => /\$\$|\\\[\s/.test(text) || text.search(ALL_IN_LINE) >= 0;

export const mathsSyntax: MarkedExtension = {
  extensions: [
    {
      name: "maths",
      level: "block",
      start(source) {
        const found = OPENING_OR_END.exec(source);
        return found && found[0] !== "\n\n" ? found.index : undefined;
      },
      tokenizer: (source) => toToken(BLOCK.exec(source), true),
    },
    {
      name: "maths",
      level: "inline",
      start: (source) => source.indexOf("$"),
      tokenizer(source, before) {
        const followsWord = /^\$[^$]/.test(source) && /[\w$]/.test(before.at(-1)?.raw.at(-1) ?? "");
        return followsWord ? undefined : toToken(STARTS_IN_LINE.exec(source), false);
      },
    },
  ],
  tokenizer: {
    // An equals sign alone on a line of a formula does not underline a heading. False asks for the usual reading.
    lheading(source) {
      return OPENING_LINE.test(this.rules.block.lheading.exec(source)?.[0] ?? "") ? undefined : false;
    },
  },
  // The stars and underscores of a formula do not end the emphasis around it.
  hooks: { emStrongMask: (source) => source.replace(ALL_IN_LINE, (maths) => maths.replace(/[*_]/g, "a")) },
};
