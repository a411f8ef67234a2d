// A server with no parser for its model's thinking sends that thinking as the start of the answer, between tags.
import type { OnPart } from "../model-call";

const TAGS = [
  ["<think>", "</think>"],
  ["<thinking>", "</thinking>"],
  ["<thought>", "</thought>"],
  ["[THINK]", "[/THINK]"],
  ["◁think▷", "◁/think▷"],
] as const;
/** These models' chat templates write the opening tag into the prompt, so their answers hold only the closing one. */
const OPENED_BY_TEMPLATE = /\br1\b|qwq|thinking/i;
/** Without that closing tag, this much text is taken for the answer after all. */
const MAX_UNSURE = 200_000;
/** No more blank space than this is held back while a tag may still follow. */
const MAX_LEAD = 200;
const ID = "leading-thinking";

/** For an earlier reply that was stored, or is played back, with its thinking still in it. */
export function dropLeadingThinking(text: string): string {
  const [, closing] = TAGS.find(([opening]) => text.trimStart().startsWith(opening)) ?? [];
  return closing && text.includes(closing) ? text.slice(text.indexOf(closing) + closing.length).trimStart() : text;
}

/** How much of a text's end could be the start of a tag. */
function measureOverlap(text: string, tag: string): number {
  let length = Math.min(text.length, tag.length - 1);
  while (length > 0 && !text.endsWith(tag.slice(0, length))) length -= 1;
  return length;
}

/** Turns a leading block into reasoning. Tags may be cut anywhere between deltas. Later ones are part of the answer. */
export class ThinkingSplitter {
  readonly #emit: OnPart;
  #state: "opening" | "unsure" | "thinking" | "after" | "answer" = "opening";
  #pending = "";
  #closing = "";
  #textId = "";
  #hasThought = false;
  #mayBeOpen: boolean;

  constructor(model: string, emit: OnPart) {
    this.#mayBeOpen = OPENED_BY_TEMPLATE.test(model);
    this.#emit = emit;
  }

  readonly push: OnPart = (part) => {
    if (this.#state !== "answer" && part.type === "text-delta") {
      this.#textId = part.id;
      this.#pending += part.delta;
      // A long pending text is searched again only when a tag may have ended.
      const mayChange = this.#state !== "unsure" || part.delta.includes(">") || this.#pending.length > MAX_UNSURE;
      return mayChange ? this.#advance() : undefined;
    }
    // The server has taken the thinking out itself.
    if (part.type === "reasoning-start") this.#mayBeOpen = false;
    if (part.type === "text-end" || part.type.startsWith("tool-")) this.flush();
    this.#emit(part);
  };

  flush(): void {
    if (this.#state === "thinking") this.#endThinking(this.#pending.length);
    else if (/\S/.test(this.#pending)) this.#beginAnswer();
  }

  #advance(): void {
    if (this.#state === "opening") {
      const start = this.#pending.trimStart();
      const tags = TAGS.find(([opening]) => start.startsWith(opening));
      if (tags) [this.#state, this.#pending, this.#closing] = ["thinking", start.slice(tags[0].length), tags[1]];
      else if (this.#pending.length <= MAX_LEAD && TAGS.some(([opening]) => opening.startsWith(start))) return;
      else if (this.#mayBeOpen) [this.#state, this.#closing] = ["unsure", "</think>"];
      else this.#beginAnswer();
    }
    if (this.#state === "unsure") {
      if (this.#pending.includes(this.#closing)) this.#state = "thinking";
      else if (this.#pending.length > MAX_UNSURE) this.#beginAnswer();
    }
    if (this.#state === "thinking") {
      const end = this.#pending.indexOf(this.#closing);
      if (end >= 0) this.#endThinking(end);
      else this.#think(this.#pending.length - measureOverlap(this.#pending, this.#closing));
    }
    if (this.#state === "after") {
      this.#pending = this.#pending.trimStart();
      if (this.#pending) this.#beginAnswer();
    }
  }

  /** Passes on so many of the pending characters as reasoning. A blank block, as Qwen sends with thinking off, is none. */
  #think(length: number): void {
    const text = this.#pending.slice(0, length);
    const delta = this.#hasThought ? text : text.trimStart();
    this.#pending = this.#pending.slice(length);
    if (!delta) return;
    if (!this.#hasThought) this.#emit({ type: "reasoning-start", id: ID });
    this.#hasThought = true;
    this.#emit({ type: "reasoning-delta", id: ID, delta });
  }

  #endThinking(length: number): void {
    this.#think(length);
    if (this.#hasThought) this.#emit({ type: "reasoning-end", id: ID });
    this.#pending = this.#pending.slice(this.#closing.length);
    this.#state = "after";
  }

  #beginAnswer(): void {
    this.#emit({ type: "text-delta", id: this.#textId, delta: this.#pending });
    this.#pending = "";
    this.#state = "answer";
  }
}
