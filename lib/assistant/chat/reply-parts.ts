import type { UIMessageChunk } from "ai";
import { isSource } from "@/lib/assistant/citations/schema";
import { isToolPart } from "@/lib/assistant/tools/schema";
import type { Language } from "@/lib/core/language/schema";
import { isTextual, kindOfPart, progressOf } from "./part-kinds";
import type { ReplyPart } from "./responses";
import { findOpenPart } from "./schema";

/** How far a reply has got: the progress of each of its parts. */
export type Position = number[];
/** A part, or its text from `offset` on, with its place in the reply. So copies may overlap, or come from two sources. */
export type Piece = { index: number; offset: number; part: ReplyPart };

export const toPieces = (parts: ReplyPart[]): Piece[] => parts.map((part, index) => ({ index, offset: 0, part }));

/** The parts of a reply in the making, and what is new in them since any earlier moment. */
export class ReplyParts {
  readonly list: ReplyPart[] = [];

  get position(): Position {
    return this.list.map(progressOf);
  }

  /** Text goes on at the end of an open part of its kind, and a call replaces its earlier state. Anything else is new. */
  add(part: ReplyPart): void {
    const last = this.list[findOpenPart(this.list)];
    const known = isToolPart(part)
      ? this.list.findIndex((old) => isToolPart(old) && old.toolCallId === part.toolCallId)
      : -1;
    if (known >= 0) this.list[known] = part;
    else if (isTextual(part) && last?.type === part.type) last.text += part.text;
    else if (!isTextual(part) || part.text !== "") this.list.push({ ...part });
  }

  /** Takes what is new in a piece of the same reply. False if something before it is still missing. */
  place({ index, offset, part }: Piece): boolean {
    if (index > this.list.length) return false;
    const known = this.list[index];
    const text = known && isTextual(known) ? known.text : "";
    if (offset > text.length) return false;
    const whole = isTextual(part) ? { ...part, text: text + part.text.slice(text.length - offset) } : part;
    if (!known || progressOf(whole) > progressOf(known)) this.list[index] = whole;
    return true;
  }

  /**
   * For another instance; none if nothing has changed. Every textual part is among them, if only to say where it ends, so
   * that a copy which has missed some text takes no later part before it has that text.
   */
  piecesSince(since: Position = []): Piece[] {
    const isNew = (part: ReplyPart, index: number): boolean => progressOf(part) !== since[index];
    if (!this.list.some(isNew)) return [];
    return this.list.flatMap((part, index): Piece[] => {
      if (!isTextual(part)) return isNew(part, index) ? [{ index, offset: 0, part }] : [];
      const offset = since[index] ?? 0;
      return [{ index, offset, part: { ...part, text: part.text.slice(offset) } }];
    });
  }

  /** For a browser, in the AI SDK's UI message stream. */
  chunksSince(since: Position = [], language: Language = "en"): UIMessageChunk[] {
    return this.list.flatMap((part, index) => [
      ...(since[index] === undefined && !isSource(part) ? this.#close(index) : []),
      ...(progressOf(part) === since[index]
        ? []
        : kindOfPart(part).toChunks(part, String(index), since[index], language)),
    ]);
  }

  closingChunks(): UIMessageChunk[] {
    return this.#close(this.list.length);
  }

  /** Closes the part that was open before the one at `next`. */
  #close(next: number): UIMessageChunk[] {
    const index = findOpenPart(this.list.slice(0, next));
    const part = this.list[index];
    const chunk = part && kindOfPart(part).closingChunk?.(String(index));
    return chunk ? [chunk] : [];
  }
}
