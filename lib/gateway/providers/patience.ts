import type { LanguageModelV4StreamPart } from "@ai-sdk/provider";
import { settings } from "@/lib/core/infra/settings";
import { ProviderFailure } from "./failure";

/** A timer can fire a little before the clock says that it is due. */
const TIMER_SLACK_MS = 100;

const silenceMs = (): number => settings().LIVERY_PROVIDER_TIMEOUT_SECONDS * 1000;

export const thinkingMs = (): number => Math.max(settings().LIVERY_THINKING_TIMEOUT_SECONDS * 1000, silenceMs());

/** A provider that failed only after this long was probably at work, and will charge for it. */
export const wasAtWork = (latencyMs: number): boolean => latencyMs >= silenceMs() - TIMER_SLACK_MS;

/**
 * Gives up on a silent model. One that has not begun to write, or has gone back to thinking, gets the long wait, and only
 * a token renews that. One that is writing gets the short wait, which any sign of life renews.
 */
export class Patience {
  readonly #givenUp = new AbortController();
  readonly signal = this.#givenUp.signal;
  hasHeardToken = false;
  #isWriting = false;
  #timer = this.#wait(thinkingMs());

  noteBytes(): void {
    if (this.#isWriting) this.#timer.refresh();
  }

  notePart(part: LanguageModelV4StreamPart): void {
    const isThinking = part.type === "reasoning-start" || part.type === "reasoning-delta";
    const isWriting = part.type === "tool-input-start" || (part.type === "text-delta" && /\S/.test(part.delta));
    if (!isThinking && !isWriting) return;
    this.hasHeardToken ||= part.type !== "reasoning-start";
    if (isWriting === this.#isWriting) return void this.#timer.refresh();
    clearTimeout(this.#timer);
    this.#isWriting = isWriting;
    this.#timer = this.#wait(isWriting ? silenceMs() : thinkingMs());
  }

  end(): void {
    clearTimeout(this.#timer);
  }

  #wait(ms: number): NodeJS.Timeout {
    return setTimeout(() => this.#givenUp.abort(new ProviderFailure({ kind: "timeout" })), ms);
  }
}
