import type { ServerResponse } from "node:http";
import { setImmediate, setTimeout } from "node:timers/promises";
import type { Behaviour, Frame, JsonReply, RecordedRequest } from "./types";

/** A fetch body that errors drops the chunks still queued in it, so the client gets time to read them first. */
const DRAIN_BEFORE_DROP_MS = 40;

/** One response and its log entry. The entry is closed before the last byte leaves, so tests never race it. */
export class Exchange {
  readonly request: RecordedRequest;
  readonly #response: ServerResponse;

  constructor(request: RecordedRequest, response: ServerResponse) {
    this.request = request;
    this.#response = response;
    response.once("close", () => {
      if (this.ended) return;
      request.aborted = true;
      request.endedAt = performance.now();
    });
  }

  get ended(): boolean {
    return this.request.endedAt !== undefined;
  }

  /** Yields even with no delay, so that deltas leave one by one and a departed client is noticed. */
  async pause(ms?: number): Promise<void> {
    await (ms ? setTimeout(ms, undefined, { ref: false }) : setImmediate());
  }

  json({ status, headers, body }: JsonReply): void {
    this.raw({ status, headers: { "content-type": "application/json", ...headers }, body: JSON.stringify(body) });
  }

  raw({ status, headers, body }: NonNullable<Behaviour["raw"]>): void {
    if (this.ended) return;
    this.#response.writeHead(status, headers);
    this.end(body ? [body] : []);
  }

  openStream(contentType: string): void {
    this.#response.writeHead(200, { "content-type": contentType, "cache-control": "no-cache" }).flushHeaders();
  }

  write(frames: Frame[]): void {
    if (this.ended) return;
    for (const frame of frames) this.#response.write(frame);
  }

  end(frames: Frame[] = []): void {
    if (this.ended) return;
    this.write(frames);
    this.request.endedAt = performance.now();
    this.#response.end();
  }

  async drop(): Promise<void> {
    await this.pause(DRAIN_BEFORE_DROP_MS);
    this.request.endedAt ??= performance.now();
    this.#response.destroy();
  }
}
