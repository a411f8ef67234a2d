import type { UIMessageChunk } from "ai";
import { isAwaitingApproval, isToolPart } from "@/lib/assistant/tools/schema";
import { KEEP_ALIVE_MS } from "@/lib/core/http/keep-alive";
import type { Language } from "@/lib/core/language/schema";
import { type Ending, sayEnding } from "./ending";
import { type Piece, type Position, ReplyParts } from "./reply-parts";
import type { ReplyPart } from "./schema";

type Listener = ReadableStreamDefaultController<Uint8Array>;

const toEvents = (chunks: UIMessageChunk[]): string =>
  chunks.map((chunk) => `data: ${JSON.stringify(chunk)}\n\n`).join("");

/** A reply in the making, in the AI SDK's UI message stream. It runs on whether or not anyone is listening. */
export class LiveReply {
  readonly id: string;
  readonly #parts = new ReplyParts();
  /** Each hears our own sentences in their language. */
  readonly #listeners = new Map<Listener, Language>();
  /** How much of the parts the listeners have been sent. */
  #sent: Position = [];
  #isFlushDue = false;
  #keepAlive: NodeJS.Timeout | undefined;
  #ending: Ending | undefined;

  constructor(id: string) {
    this.id = id;
  }

  get parts(): ReplyPart[] {
    return this.#parts.list;
  }

  get position(): Position {
    return this.#parts.position;
  }

  get hasListeners(): boolean {
    return this.#listeners.size > 0;
  }

  piecesSince(since?: Position): Piece[] {
    return this.#parts.piecesSince(since);
  }

  /** For a reply that is written here. */
  add(part: ReplyPart): void {
    this.#parts.add(part);
    this.#sendSoon();
  }

  /** For a copy of a reply that is written elsewhere. False if something before the piece is still missing. */
  place(piece: Piece): boolean {
    const isPlaced = this.#parts.place(piece);
    this.#sendSoon();
    return isPlaced;
  }

  /** Tokens that arrived together go out in one write. */
  #sendSoon(): void {
    if (!this.#isFlushDue) process.nextTick(() => this.flush());
    this.#isFlushDue = true;
  }

  #send(write: (language: Language) => string): void {
    for (const [listener, language] of this.#listeners) {
      const events = write(language);
      if (events !== "") listener.enqueue(Buffer.from(events));
    }
  }

  flush(): void {
    this.#isFlushDue = false;
    this.#send((language) => toEvents(this.#parts.chunksSince(this.#sent, language)));
    this.#sent = this.position;
  }

  #writeEnding(language: Language): string {
    if (!this.#ending) return "";
    const metadata = sayEnding(this.#ending, language);
    const closing = this.#parts.closingChunks();
    const isWaiting = this.parts.filter(isToolPart).some(isAwaitingApproval);
    if (metadata.error)
      closing.push(
        { type: "message-metadata", messageMetadata: metadata },
        { type: "error", errorText: metadata.error },
      );
    else
      closing.push({
        type: "finish",
        finishReason: metadata.isCutShort ? "length" : isWaiting ? "tool-calls" : undefined,
        messageMetadata: metadata,
      });
    return `${toEvents(closing)}data: [DONE]\n\n`;
  }

  finish(ending: Ending): void {
    this.flush();
    this.#ending = ending;
    this.#send((language) => this.#writeEnding(language));
    clearInterval(this.#keepAlive);
    for (const listener of this.#listeners.keys()) listener.close();
    this.#listeners.clear();
  }

  /** The reply so far, or what it has gained `since`, and then the rest as it comes. */
  listen(since?: Position, language: Language = "en"): ReadableStream<Uint8Array> {
    this.flush();
    let own: Listener;
    return new ReadableStream({
      start: (listener) => {
        own = listener;
        const start: UIMessageChunk = { type: "start", messageId: this.id, messageMetadata: { status: "streaming" } };
        listener.enqueue(
          Buffer.from(toEvents([start, ...this.#parts.chunksSince(since, language)]) + this.#writeEnding(language)),
        );
        if (this.#ending) return listener.close();
        this.#listeners.set(listener, language);
        this.#keepAlive ??= setInterval(() => this.#send(() => ":\n\n"), KEEP_ALIVE_MS);
      },
      cancel: () => void this.#listeners.delete(own),
    });
  }
}
