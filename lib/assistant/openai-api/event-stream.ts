import { KEEP_ALIVE_MS } from "@/lib/core/http/keep-alive";
import { type OpenAiError, toOpenAiResponse } from "@/lib/core/http/respond-with-openai-error";
import type { Ending } from "./describe-ending";

const HEADERS = {
  "content-type": "text/event-stream; charset=utf-8",
  "cache-control": "no-store, no-transform",
  "x-accel-buffering": "no",
};

/**
 * A streamed answer. Its headers wait for its first event, so that a failure before that can still be a status. They stop
 * waiting when the connection first needs a sign of life.
 */
export class EventStream {
  /** Tells of a caller that has hung up. */
  readonly signal: AbortSignal;
  readonly #hangUp = new AbortController();
  readonly #begun = Promise.withResolvers<undefined>();
  readonly #body: ReadableStream<Uint8Array>;
  readonly #onBegin: () => void;
  #output: ReadableStreamDefaultController<Uint8Array> | undefined;
  #hasBegun = false;

  /** `onBegin` writes whatever must come before all else. */
  constructor(signal: AbortSignal, onBegin: () => void) {
    this.signal = AbortSignal.any([signal, this.#hangUp.signal]);
    this.#onBegin = onBegin;
    this.#body = new ReadableStream({
      start: (output) => {
        this.#output = output;
      },
      cancel: () => this.#hangUp.abort(),
    });
  }

  begin(): void {
    if (this.#hasBegun) return;
    this.#hasBegun = true;
    this.#onBegin();
    this.#begun.resolve(undefined);
  }

  send(data: object | string, event?: string): void {
    this.#write(
      `${event ? `event: ${event}\n` : ""}data: ${typeof data === "string" ? data : JSON.stringify(data)}\n\n`,
    );
  }

  /** `onEnd` writes the last events, unless the call has failed while the answer can still be a status. */
  async respond(ended: Promise<Ending>, onEnd: (ending: Ending) => void): Promise<Response> {
    const keepAlive = setInterval(() => this.#write(": keep-alive\n\n"), KEEP_ALIVE_MS);
    const refused = ended.then((ending): OpenAiError | undefined => {
      clearInterval(keepAlive);
      if (ending.error && !this.#hasBegun) return ending.error;
      this.begin();
      onEnd(ending);
      if (!this.#hangUp.signal.aborted) this.#output?.close();
      return undefined;
    });
    const error = await Promise.race([this.#begun.promise, refused]);
    return error ? toOpenAiResponse(error) : new Response(this.#body, { headers: HEADERS });
  }

  #write(text: string): void {
    this.begin();
    if (!this.#hangUp.signal.aborted) this.#output?.enqueue(Buffer.from(text));
  }
}
