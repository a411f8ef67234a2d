// Models mark maths in four ways: $…$ and \(…\) in a line, and $$…$$ and \[…\] mostly on lines of their own.
import type { MarkedExtension } from "marked";
import type { MathsToken } from "./tokens";

const BLOCK =
  / {0,3}(?:\$\$((?:(?!\$\$)[\s\S]){1,4000}?)\$\$|\\\[((?:(?!\\\]|\n *\\\[)[\s\S]){1,4000}?)\\\])[ \t]*(?:\n|$)/;
const STARTS_BLOCK = new RegExp(`^${BLOCK.source}`);
const BLOCK_OR_END = new RegExp(`\n${BLOCK.source}|\n\n`);
const OPENING_LINE = /\n {0,3}(?:\$\$|\\\[)/;

const IN_LINE = [
  // "($$) or ($$$)" rates two prices.
  /\$\$(?![),])((?:[^$`\\]|\\.){1,1000})\$\$(?!\$)/,
  // A dollar opens maths only against a word, and closes it only against a word with none after: "$5 to $10" does neither.
  /\$(?=[^\s$])([^$`\n]{0,300}[^\s$`\\(/-])\$(?![\w$])/,
  /\\\((.{1,1000}?)\\\)/,
  // In a line, \[1\] is more often an escaped bracket than a formula.
  /\\\[((?=(?:(?!\\\]).){0,500}(?:[=^_]|\\\w)).{1,1000}?)\\\]/,
]
  .map(({ source }) => source)
  .join("|");
const STARTS_IN_LINE = new RegExp(`^(?:${IN_LINE})`, "s");
const ALL_IN_LINE = new RegExp(IN_LINE, "gs");

function toToken(match: RegExpExecArray | null, isDisplay: boolean): MathsToken | undefined {
  return match ? { type: "maths", raw: match[0], tex: match.slice(1).join("").trim(), isDisplay } : undefined;
}

/** May be true of text that only looks like maths, such as code. */
export const holdsMaths = (text: string): boolean => /\$\$|\\\[/.test(text) || text.search(ALL_IN_LINE) >= 0;

export const mathsSyntax: MarkedExtension = {
  extensions: [
    {
      name: "maths",
      level: "block",
      start(source) {
        const found = BLOCK_OR_END.exec(source);
        return found && found[0] !== "\n\n" ? found.index : undefined;
      },
      tokenizer: (source) => toToken(STARTS_BLOCK.exec(source), true),
    },
    {
      name: "maths",
      level: "inline",
      start: (source) => source.indexOf("$"),
      tokenizer(source, before) {
        // As in US$5, or at the second dollar of $$$.
        const isAttached = /^(?:\w\$[^$]|\$\$)/.test((before.at(-1)?.raw.at(-1) ?? " ") + source.slice(0, 2));
        return isAttached ? undefined : toToken(STARTS_IN_LINE.exec(source), false);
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
