"use client";

import { useRef, useState } from "react";
import { ApiError, callApi, fetchOrThrow } from "@/components/core/api/call-api";
import { preloadMarkdown } from "@/components/core/markdown/lazy-markdown";
import { toastError } from "@/components/ui/toast-error";
import type { ChatMessage } from "@/lib/assistant/chat/schema";
import type { Messages } from "./use-messages";

/** An error is the server's refusal. After `disconnected`, what the server has is not known. */
type Phase = "idle" | "waiting" | "disconnected" | ApiError;

/** A request that the server answers with a reply's stream. The server takes the same one twice as once. */
type ReplyRequest = {
  path: string;
  body: object;
  /** The reply so far, if the stream holds only the rest of it. */
  begun?: ChatMessage;
  onAccepted?(): void;
  onEnded(reply: ChatMessage): void;
  /** The page stopped following the reply before its end. The server goes on with it. */
  onLeft?(): void;
  onRefused(refusal: ApiError): void;
};

export type Requests = {
  phase: Phase;
  setPhase(phase: Phase): void;
  request(messages: Messages, request: ReplyRequest): Promise<void>;
  stop(): void;
};

/** Asks for replies, and knows how the last request stands. */
export function useRequests(id: string): Requests {
  const [phase, setPhase] = useState<Phase>("idle");
  const wantsStop = useRef(false);

  function stop(): void {
    wantsStop.current = true;
    callApi("POST", `/api/chat/${id}/stop`).catch(
      (error: ApiError) => error.status !== 404 && toastError(error.message),
    );
  }

  async function request({ takeOver, follow }: Messages, { path, body, begun, ...asker }: ReplyRequest): Promise<void> {
    const signal = takeOver();
    wantsStop.current = false;
    setPhase("waiting");
    void preloadMarkdown();
    try {
      // Not aborted on leaving: it must still arrive.
      const headers = { "content-type": "application/json" };
      const response = await fetchOrThrow(path, { method: "POST", body: JSON.stringify(body), headers });
      // A Stop that got there first found nothing to end.
      if (wantsStop.current) stop();
      asker.onAccepted?.();
      const reply = await follow(response, signal, begun);
      if (signal.aborted) return asker.onLeft?.();
      setPhase(reply ? "idle" : "disconnected");
      if (reply) asker.onEnded(reply);
    } catch (error) {
      if (signal.aborted) return asker.onLeft?.();
      const isRefusal = error instanceof ApiError && error.status >= 400 && error.status < 500;
      setPhase(isRefusal ? error : "disconnected");
      if (isRefusal) asker.onRefused(error);
    }
  }

  return { phase, setPhase, request, stop };
}
