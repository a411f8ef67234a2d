import type { MarkedToken, Token, Tokens } from "marked";
import { decodeEntities } from "./decode-entities";

export type MathsToken = { type: "maths"; raw: string; tex: string; isDisplay: boolean };
export type FootnoteToken = { type: "footnote"; raw: string; label: string; tokens: Token[] };
export type FootnoteMarkToken = { type: "footnoteMark"; raw: string; label: string };

/** Every kind of token that `readMarkdown` makes. */
export type Piece = MarkedToken | MathsToken | FootnoteToken | FootnoteMarkToken;

export function childrenOf(token: Token): Piece[] {
  const piece = token as Piece;
  if (piece.type === "list") return piece.items;
  if (piece.type === "table") return [...piece.header, ...piece.rows.flat()].flatMap(({ tokens }) => tokens as Piece[]);
  return "tokens" in piece ? ((piece.tokens ?? []) as Piece[]) : [];
}

/** The words alone, without code, maths or addresses. */
export function readProse(tokens: Token[]): string {
  return tokens
    .map((token) => (token.type === "text" && !token.tokens ? token.text : readProse(childrenOf(token))))
    .join("");
}

const RIGHT_TO_LEFT = /[\p{scx=Arabic}\p{scx=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}]/gu;

/** The direction of most of the letters. A block with none, such as a cell of figures, follows the one around it. */
export function directionOf(tokens: Token[]): "ltr" | "rtl" | undefined {
  const letters = readProse(tokens).replace(/\P{L}+/gu, "");
  if (!letters) return undefined;
  return 2 * letters.replace(RIGHT_TO_LEFT, "").length < letters.length ? "rtl" : "ltr";
}

/** A link cannot hold another, so a picture in it is only named. */
export function labelOf({ tokens }: Tokens.Link | Tokens.Image): Token[] {
  return tokens.flatMap((part) => (part.type === "image" ? (part.tokens ?? []) : part));
}

/** A link's address, if it leads to a page, a mail address or a phone number. */
export function addressOf({ href }: { href: string }): string | undefined {
  const address = decodeEntities(href);
  return /^(?:https?:\/\/|mailto:|tel:|\/)/i.test(address) ? address : undefined;
}
