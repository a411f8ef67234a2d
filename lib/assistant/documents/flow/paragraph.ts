import { phrase } from "@/lib/core/infra/phrase";
import { aside, heading, listItem } from "../markdown";
import { nameComment } from "../office/name-asides";
import { type Block, type Flow, joinBlocks } from "./flow";
import { joinSpans, type Marks, type Span } from "./join-spans";

/** A list item's number as it is shown, or a dash. `depth` counts from 0. */
export type Label = { text: string; depth: number };

export type Comment = {
  /** As in "Comment" or "Reply". */
  kind: string;
  author: string | undefined;
  /** The text that the comment is on. It is asked for once the paragraph has been read. */
  quote: () => string;
  read: () => Block[];
};

export const BULLET = "-";

/** A paragraph while it is read, with what is anchored in it. That comes after it, so that no sentence is cut in two. */
export class Paragraph {
  readonly #flow: Flow;
  readonly spans: Span[] = [];
  readonly #anchored: (() => Block[])[] = [];
  #page: number | undefined;

  constructor(flow: Flow) {
    this.#flow = flow;
  }

  add(stored: string, marks: Marks): void {
    // A soft hyphen only says where a word may be broken.
    const text = stored.replaceAll("\u00ad", "");
    if (!text) return;
    if (marks.change) this.#flow.draft.note(phrase("files.errors.notes.trackedChanges"));
    const span = { text, marks };
    this.#flow.remember(span);
    this.spans.push(span);
    this.occupyPage();
  }

  /** The paragraph is on the page where its first text or picture is. */
  occupyPage(): void {
    this.#page ??= this.#flow.pages.current;
    this.#flow.pages.fill();
  }

  /** Anchors content with paragraphs of its own, such as a text box. */
  anchor(read: () => Block[]): void {
    this.#anchored.push(() => this.#flow.readApart(read));
  }

  /** Anchors text that is ready, such as a chart's table. */
  anchorText(text: string, { change }: Marks): void {
    this.#flow.count(text.length);
    if (text) this.#anchored.push(() => [{ text: change ? aside(change, text) : text, page: 0 }]);
  }

  /** Anchors content in brackets, such as a footnote. `name` is asked for once the paragraph has been read. */
  anchorAside(name: () => string, read: () => Block[]): void {
    this.anchor(() => {
      const label = name();
      const text = aside(label, joinBlocks(read()));
      if (!text.trim()) return [];
      this.#flow.count(label.length);
      return [{ text: text.trim(), page: 0 }];
    });
  }

  anchorComment({ kind, author, quote, read }: Comment): void {
    this.anchorAside(() => nameComment(author, kind, quote()), read);
  }

  /** `level` makes it a heading. */
  finish(level?: number, label?: Label): Block[] {
    this.#flow.endParagraph();
    this.#flow.count(label?.text.length ?? 0);
    const page = this.#page ?? this.#flow.pages.current;
    const own = this.#toBlock(level, label);
    const anchored = this.#anchored.flatMap((read) => read());
    return [...(own ? [own] : []), ...anchored].map((block) => ({ ...block, page }));
  }

  #toBlock(level: number | undefined, label: Label | undefined): Omit<Block, "page"> | undefined {
    const text = joinSpans(this.spans).trimEnd();
    const number = label?.text === BULLET ? "" : (label?.text ?? "");
    // A number without text is kept, since the first column of a table is often numbered that way.
    if (!text) return number ? { text: number, kind: "item" } : undefined;
    if (level) return { text: heading(level, `${number} ${text.trim()}`) };
    return label?.text
      ? { text: listItem(label.depth, label.text, text), kind: "item" }
      : { text: text.replace(/^\n+/, "") };
  }
}
