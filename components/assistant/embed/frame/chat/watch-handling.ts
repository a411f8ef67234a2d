// Learns of a person's reply by a long poll. The server takes the poll to mean that the visitor is there, and mails the
// reply if they are not, so it runs only while they could see one.
import type { Handling } from "@/lib/assistant/chat/schema";
import { isWithAssistant, state } from "../state";
import { enqueue } from "./queue";
import { isRefusal, pause, requestJson } from "./request";
import { sync } from "./sync";

const FIRST_RETRY_MS = 1000;
const LAST_RETRY_MS = 15_000;

let watch: { id: string; controller: AbortController } | undefined;

async function poll(id: string, signal: AbortSignal): Promise<void> {
  let version = state.handling?.version;
  let retryMs = FIRST_RETRY_MS;
  while (!signal.aborted) {
    try {
      const path = `/api/conversations/${id}/handling?after=${version}`;
      ({ version } = await requestJson<Handling>("GET", path, undefined, signal));
      if (version !== state.handling?.version) enqueue(sync);
      retryMs = FIRST_RETRY_MS;
    } catch (error) {
      if (isRefusal(error, 401, 404)) enqueue(sync);
      await pause(retryMs);
      retryMs = Math.min(retryMs * 2, LAST_RETRY_MS);
    }
  }
}

/** Starts or ends the poll, to suit the state. */
export function watchHandling(): void {
  const isWatching = state.handling && !document.hidden && (state.isShown || !isWithAssistant());
  const id = isWatching ? state.conversationId : undefined;
  if (id === watch?.id) return;
  watch?.controller.abort();
  watch = id ? { id, controller: new AbortController() } : undefined;
  if (watch) void poll(watch.id, watch.controller.signal);
}
