import type { MarkedExtension } from "marked";
import type { FootnoteMarkToken, FootnoteToken } from "./tokens";

const NOTE = /^ {0,3}\[\^([^\s\]]{1,50})\]:[ \t]*(.*(?:\n+(?: {2,}|\t).*)*)(?:\n|$)/;
const MARK = /^\[\^([^\s\]]{1,50})\]/;

/**
 * A footnote stays where it was written. It is also listed among the text's links, so that a marker can be told from text
 * such as [^a-z], which has no footnote.
 */
export const footnoteSyntax: MarkedExtension = {
  extensions: [
    {
      name: "footnote",
      level: "block",
      start(source) {
        const found = /\n\[\^[^\s\]]+\]:|\n\n/.exec(source);
        return found && found[0] !== "\n\n" ? found.index : undefined;
      },
      tokenizer(source): FootnoteToken | undefined {
        const [raw, name = "", text = ""] = NOTE.exec(source) ?? [];
        if (!raw) return undefined;
        const label = name.toLowerCase();
        this.lexer.tokens.links[`^${label}`] = { href: "" };
        return { type: "footnote", raw, label, tokens: this.lexer.inline(text.replace(/\n\s+/g, "\n").trim()) };
      },
    },
    {
      name: "footnoteMark",
      level: "inline",
      tokenizer(source): FootnoteMarkToken | undefined {
        const [raw, name = ""] = MARK.exec(source) ?? [];
        const label = name.toLowerCase();
        return raw && this.lexer.tokens.links[`^${label}`] ? { type: "footnoteMark", raw, label } : undefined;
      },
    },
  ],
};
