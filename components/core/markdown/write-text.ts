import type { Token, Tokens } from "marked";
import { decodeEntities } from "./decode-entities";
import { addressOf, labelOf, type Piece } from "./tokens";

const writeLine = (tokens: Token[] = []): string => tokens.map((token) => write(token as Piece)).join("");

function writeLink(token: Tokens.Link | Tokens.Image): string {
  const [label, address] = [writeLine(labelOf(token)), addressOf(token)];
  if (!address || address.replace(/^(?:https?:\/\/|mailto:|tel:)/, "") === label) return label;
  return label && label !== address ? `${label} (${address})` : address;
}

function writeList({ items, ordered, start, loose }: Tokens.List): string {
  const lines = items.map(({ tokens, task, checked }, place) => {
    const box = checked ? "☑ " : "☐ ";
    const mark = ordered ? `${Number(start) + place}. ${task ? box : ""}` : task ? box : "• ";
    return mark + writeText(tokens, "\n").replaceAll("\n", `\n${" ".repeat(mark.length)}`);
  });
  return lines.join(loose ? "\n\n" : "\n");
}

/** A table's header and rows, each cell as plain text. */
export function readCells({ header, rows }: Tokens.Table): string[][] {
  return [header, ...rows].map((cells) => cells.map(({ tokens }) => writeLine(tokens).trim()));
}

function write(token: Piece): string {
  switch (token.type) {
    case "text":
      return token.tokens ? writeLine(token.tokens) : decodeEntities(token.text);
    case "escape":
    case "codespan":
    case "code":
      return token.text;
    case "maths":
      return token.tex;
    case "br":
      return "\n";
    case "hr":
      return "———";
    // Without its line, struck text would say the opposite of what was meant.
    case "del":
      return `~${writeLine(token.tokens)}~`;
    case "link":
    case "image":
      return writeLink(token);
    case "blockquote":
      return writeText(token.tokens).replace(/^/gm, "> ");
    case "list":
      return writeList(token);
    case "table":
      return readCells(token)
        .map((cells) => cells.join("\t").replaceAll("\n", " "))
        .join("\n");
    case "footnoteMark":
      return `[${token.label}]`;
    case "footnote":
      return `[${token.label}] ${writeLine(token.tokens)}`;
    default:
      return "tokens" in token ? writeLine(token.tokens) : "";
  }
}

/** Blocks as someone would type them into a field that has no formatting. */
export function writeText(blocks: Token[], between = "\n\n"): string {
  return blocks
    .map((token) => write(token as Piece))
    .filter(Boolean)
    .join(between);
}
