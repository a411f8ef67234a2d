import type { UIMessageChunk } from "ai";
import type { MessageMetadata, TextualPart } from "./schema";

/** Tokens after the first are joined for this long: one write costs far more than one token. */
const JOIN_MS = 40;
/** Proxies drop a stream that stays silent, as one does while a model thinks. */
const KEEP_ALIVE_MS = 15_000;

type Chunk = UIMessageChunk<MessageMetadata>;
type Listener = ReadableStreamDefaultController<Uint8Array>;

/** How far a reply has got: its last part, and that part's length. */
export type Position = { part: number; length: number };
/** Text with its place in a reply, so that copies may overlap or come from two sources. */
export type Piece = TextualPart & { part: number; offset: number };

const START: Position = { part: -1, length: 0 };

const toEvents = (chunks: Chunk[]): string => chunks.map((chunk) => `data: ${JSON.stringify(chunk)}\n\n`).join("");

/** A reply in the making, in the AI SDK's UI message stream. It runs on whether or not anyone is listening. */
export class LiveReply {
  readonly id: string;
  readonly #parts: TextualPart[] = [];
  readonly #listeners = new Set<Listener>();
  /** How much of the parts the listeners have been sent. */
  #sent = START;
  #joinTimer: NodeJS.Timeout | undefined;
  #keepAlive: NodeJS.Timeout | undefined;
  #ending: string | undefined;

  constructor(id: string) {
    this.id = id;
  }

  get parts(): TextualPart[] {
    return this.#parts;
  }

  get position(): Position {
    return { part: this.#parts.length - 1, length: this.#parts.at(-1)?.text.length ?? 0 };
  }

  get hasListeners(): boolean {
    return this.#listeners.size > 0;
  }

  piecesSince(since = START): Piece[] {
    return this.#parts.flatMap(({ type, text }, part) => {
      const offset = part === since.part ? since.length : 0;
      // A piece with no text still marks where its part ended, for the one after it.
      const isNews = part >= since.part && (offset < text.length || part < this.#parts.length - 1);
      return isNews ? { type, part, offset, text: text.slice(offset) } : [];
    });
  }

  /** Adds what is new in a piece of the same reply. False if text before it is still missing. */
  place({ type, part, offset, text }: Piece): boolean {
    const known = this.#parts[part]?.text.length ?? 0;
    if (part > this.#parts.length || offset > known) return false;
    if (part >= this.#parts.length - 1) this.append(type, text.slice(known - offset));
    return true;
  }

  append(type: TextualPart["type"], text: string): void {
    if (text === "") return;
    const last = this.#parts.at(-1);
    if (last?.type === type) last.text += text;
    else this.#parts.push({ type, text });
    if (this.#sent.part < 0) this.flush();
    else this.#joinTimer ??= setTimeout(() => this.flush(), JOIN_MS);
  }

  #chunksSince({ part, length }: Position): Chunk[] {
    return this.#parts.flatMap(({ type, text }, index): Chunk[] => {
      if (index < part) return [];
      const id = String(index);
      const delta = index === part ? text.slice(length) : text;
      return [
        ...(index > part ? [{ type: `${type}-start`, id } as const] : []),
        ...(delta ? [{ type: `${type}-delta`, id, delta } as const] : []),
        ...(index < this.#parts.length - 1 ? [{ type: `${type}-end`, id } as const] : []),
      ];
    });
  }

  #send(events: string): void {
    if (events === "") return;
    const bytes = Buffer.from(events);
    for (const listener of this.#listeners) listener.enqueue(bytes);
  }

  flush(): void {
    clearTimeout(this.#joinTimer);
    this.#joinTimer = undefined;
    if (this.#listeners.size > 0) this.#send(toEvents(this.#chunksSince(this.#sent)));
    this.#sent = this.position;
  }

  finish(metadata: MessageMetadata): void {
    this.flush();
    const last = this.#parts.at(-1);
    const closing: Chunk[] = last ? [{ type: `${last.type}-end`, id: String(this.#parts.length - 1) }] : [];
    if (metadata.error)
      closing.push(
        { type: "message-metadata", messageMetadata: metadata },
        { type: "error", errorText: metadata.error },
      );
    else closing.push({ type: "finish", messageMetadata: metadata });
    this.#ending = `${toEvents(closing)}data: [DONE]\n\n`;
    this.#send(this.#ending);
    clearInterval(this.#keepAlive);
    for (const listener of this.#listeners) listener.close();
    this.#listeners.clear();
  }

  /** The whole reply so far, and then the rest as it comes. */
  listen(): ReadableStream<Uint8Array> {
    this.flush();
    let own: Listener;
    return new ReadableStream({
      start: (listener) => {
        own = listener;
        const start: Chunk = { type: "start", messageId: this.id, messageMetadata: { status: "streaming" } };
        listener.enqueue(Buffer.from(toEvents([start, ...this.#chunksSince(START)]) + (this.#ending ?? "")));
        if (this.#ending) return listener.close();
        this.#listeners.add(listener);
        this.#keepAlive ??= setInterval(() => this.#send(":\n\n"), KEEP_ALIVE_MS);
      },
      cancel: () => void this.#listeners.delete(own),
    });
  }
}
