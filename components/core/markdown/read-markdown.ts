import { Lexer, type Links, Marked, type MarkedExtension, type Token, Tokenizer } from "marked";
import cjkFriendly from "marked-cjk-friendly";
import { closeMarks } from "./close-marks";
import { footnoteSyntax } from "./footnote-syntax";
import { mathsSyntax } from "./maths-syntax";
import { addressOf, childrenOf } from "./tokens";

const MAX_DEPTH = 60;

/** A tokenizer that returns undefined leaves its syntax as text. One that returns false falls back to marked's own. */
const leftAsText: MarkedExtension = {
  tokenizer: {
    html: () => undefined,
    // A table's cell has no other way to break a line.
    tag: () => undefined,
    br(source) {
      const [raw] = /^<br\s*\/?>/i.exec(source) ?? [];
      return raw ? { type: "br", raw } : false;
    },
    // One tilde means "about" more often than it strikes anything out.
    del: (source) => (source.startsWith("~~") ? false : undefined),
    // A definition is not shown, and "[1]: Handbook" is meant to be read.
    def(source) {
      const definition = Tokenizer.prototype.def.call(this, source);
      return definition && addressOf(definition) ? definition : undefined;
    },
    // No space follows an address in Japanese or in an attribute, and the rest of the line is no part of it.
    url(source) {
      const [address = ""] = /^[^\s"、。，（）「」『』【】]*/.exec(source) ?? [];
      return Tokenizer.prototype.url.call(this, address);
    },
  },
};

// Plain Markdown leaves the stars of **「これ」**です as they are, because Japanese puts no space around them.
const { defaults } = new Marked({ gfm: true, breaks: true }, cjkFriendly(), leftAsText, mathsSyntax, footnoteSyntax);

const isTooDeep = (tokens: Token[], depth = 0): boolean =>
  depth > MAX_DEPTH || tokens.some((token) => isTooDeep(childrenOf(token), depth + 1));

function asText(text: string): Token[] {
  const tokens = text.split(/(\n)/).map((raw) => ({ type: raw === "\n" ? "br" : "text", raw, text: raw }));
  return [{ type: "paragraph", raw: text, text, tokens }];
}

/** `links` are those that the rest of the text defines. Raw HTML stays text. */
export function readMarkdown(text: string, links: Links = {}): Token[] {
  try {
    const lexer = new Lexer({ ...defaults });
    Object.assign(lexer.tokens.links, links);
    const tokens = lexer.lex(text);
    return isTooDeep(tokens) ? asText(text) : tokens;
  } catch {
    // Thousands of nested quotes overflow the stack.
    return asText(text);
  }
}

/**
 * The outermost blocks, so that a growing text has only its last one read and drawn again. That one has the marks
 * closed that are still open, or its stars would show until their partners arrive.
 */
export function splitBlocks(text: string, isGrowing: boolean): { blocks: string[]; links: Links } {
  try {
    const lexer = new Lexer({ ...defaults });
    const tokens = lexer.blockTokens(text.replace(/\r\n?/g, "\n")).filter(({ type }) => type !== "space");
    const blocks = tokens.map(({ type, raw }, place) =>
      isGrowing && place === tokens.length - 1 && type !== "code" && type !== "maths"
        ? closeMarks(raw, (source) => readMarkdown(source, lexer.tokens.links))
        : raw,
    );
    return { blocks, links: lexer.tokens.links };
  } catch {
    return { blocks: [text], links: {} };
  }
}
