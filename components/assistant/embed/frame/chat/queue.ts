// Work on the transcript is done one piece at a time, so that an older answer never replaces a newer one.
import { warn } from "../../loader/warn";
import { words } from "../language";
import { tellPage } from "../page";
import { state, update } from "../state";
import { getChatSignal, PAUSED, Refusal } from "./request";

const queues = new WeakMap<AbortSignal, Promise<void>>();

/** Tells the page's scripts of a failure, and gives it in words for the visitor. */
export function report(error: unknown): string {
  const { code, message } = error instanceof Refusal ? error : new Refusal(0);
  tellPage({ type: "event", name: "error", detail: { code, message } });
  if (code === PAUSED.code) update({ config: { ...state.config, isPaused: true }, announcement: message });
  if (code !== "invalid_credentials") return message;
  warn(message);
  return words.problems.signInAgain;
}

/** Every task must be harmless to repeat, since the visitor is offered Retry if it fails. */
export function enqueue(task: () => Promise<void>): void {
  const signal = getChatSignal();
  async function run(): Promise<void> {
    try {
      if (signal.aborted) return;
      if (state.problem?.task === task) update({ problem: undefined });
      await task();
    } catch (error) {
      if (signal.aborted) return;
      update({ problem: { text: report(error), task } });
    }
    if (!signal.aborted) update({ isBusy: false, isLoading: false });
  }
  queues.set(signal, (queues.get(signal) ?? Promise.resolve()).then(run));
}
