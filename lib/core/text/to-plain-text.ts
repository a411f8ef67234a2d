import { Marked, type MarkedToken, type Token } from "marked";
import cjkFriendly from "marked-cjk-friendly";
import { toOneLine } from "./schema";

const reader = new Marked(cjkFriendly());

/** Rows are read by their look, because the text may begin below its table's head. */
const TABLE_ROW = /^ *\|.*\| *$/gm;
const readRow = (row: string): string => (/^[ |:-]+$/.test(row) ? "" : row.replace(/(?<!\\)\|/g, " ").trim());

const MATHS_MARKS = /\$\$|\\[()[\]]/g;

type Options = { withAddresses?: boolean };

function readToken(token: MarkedToken, options: Options): string {
  const read = (tokens: Token[]): string => tokens.map((inner) => readToken(inner as MarkedToken, options)).join("");
  switch (token.type) {
    case "link":
    case "image":
      return read(token.tokens) + (options.withAddresses && token.href !== token.text ? ` (${token.href})` : "");
    case "strong":
    case "em":
      return read(token.tokens);
    // Single tildes are mostly ranges, such as 20~25 and 30~35.
    case "del":
      return token.raw.startsWith("~~") ? read(token.tokens) : `~${read(token.tokens)}~`;
    case "text":
      return token.tokens ? read(token.tokens) : token.text.replace(MATHS_MARKS, "");
    case "escape":
      return token.raw.replace(MATHS_MARKS, "").slice(-1);
    case "codespan":
      return token.text;
    case "html":
      return token.text.replace(/<br\s*\/?>/gi, " ");
    case "code":
      return ` ${token.text} `;
    case "heading":
    case "paragraph":
    case "blockquote":
    case "list_item":
      return ` ${read(token.tokens)} `;
    case "list":
      return read(token.items);
    case "table":
      return ` ${[token.header, ...token.rows].flatMap((row) => row.map((cell) => read(cell.tokens))).join(" ")} `;
    default:
      return " ";
  }
}

/** The words of some Markdown, on one line. Keep it short: some patterns of marks take quadratic time to read. */
export function toPlainText(markdown: string, options: Options = {}): string {
  const tokens = reader.lexer(markdown.replace(TABLE_ROW, readRow)) as MarkedToken[];
  return toOneLine(tokens.map((token) => readToken(token, options)).join(""));
}
