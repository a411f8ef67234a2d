// Learns of a person's reply by a long poll. To the server, a poll says that the visitor is there and has read the chat
// up to the version that it names. Any other reply is mailed, so the poll runs only while both are true.
import type { Handling } from "@/lib/assistant/chat/schema";
import { isWithAssistant, state } from "../state";
import { countUnread } from "./announce";
import { enqueue } from "./queue";
import { isRefusal, pause, requestJson } from "./request";
import { sync } from "./sync";

const FIRST_RETRY_MS = 1000;
const LAST_RETRY_MS = 15_000;

let watch: { path: string; controller: AbortController } | undefined;

/** It is ended, and another begun, once the newer version has been read. */
async function poll(path: string, signal: AbortSignal): Promise<void> {
  let retryMs = FIRST_RETRY_MS;
  while (!signal.aborted) {
    try {
      const { version } = await requestJson<Handling>("GET", path, undefined, signal);
      if (version === state.handling?.version) {
        retryMs = FIRST_RETRY_MS;
        continue;
      }
      enqueue(sync);
    } catch (error) {
      if (isRefusal(error, 401, 404)) enqueue(sync);
    }
    await pause(retryMs);
    retryMs = Math.min(retryMs * 2, LAST_RETRY_MS);
  }
}

function findPath(): string | undefined {
  const { conversationId, handling, isShown } = state;
  // A closed bubble listens until it has something for its badge.
  const isListening = !document.hidden && (isShown || (!isWithAssistant() && countUnread() === 0));
  if (!handling || !isListening) return undefined;
  return `/api/conversations/${conversationId}/handling?after=${handling.version}`;
}

/** Starts or ends the poll, to suit the state. */
export function watchHandling(): void {
  const path = findPath();
  if (path === watch?.path) return;
  watch?.controller.abort();
  watch = path ? { path, controller: new AbortController() } : undefined;
  if (watch) void poll(watch.path, watch.controller.signal);
}
