import type { UIMessageChunk } from "ai";
import { briefCall } from "@/lib/assistant/citations/brief-call";
import { Citer } from "@/lib/assistant/citations/citer";
import { findBriefing } from "@/lib/assistant/citations/find-briefing";
import type { Actor } from "@/lib/core/auth/context";
import { KEEP_ALIVE_MS } from "@/lib/core/http/keep-alive";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { callerTimeZone } from "@/lib/core/infra/request-scope";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { startCall } from "@/lib/gateway/generation/call-model";
import { routeTrial } from "./route-trial";
import type { Trial } from "./schema";

const TRIES_PER_MINUTE = 30;

/** Streams one reply under a draft. Only its usage is stored, so the call ends when its reader leaves. */
export async function tryDraft(context: Actor, trial: Trial): Promise<ReadableStream<UIMessageChunk>> {
  const { tenant, member } = context;
  await takeTokens(
    [{ key: tenantKey(tenant.id, "playground", member.id), capacity: TRIES_PER_MINUTE, seconds: 60 }],
    "That is too many tries.",
  );
  const { route, promptBodies } = await routeTrial(context, trial);
  const asker = { tenantId: tenant.id, memberId: member.id, workspaceId: route.workspaceId };
  const questions = trial.messages.filter(({ role }) => role === "user").map(({ text }) => text);
  const briefing = await findBriefing(asker, route.assistant, questions);
  const citer = briefing && new Citer(briefing);

  const left = new AbortController();
  let output: ReadableStreamDefaultController<UIMessageChunk>;
  const stream = new ReadableStream<UIMessageChunk>({
    start(controller) {
      output = controller;
    },
    cancel: () => left.abort(),
  });
  const send = (chunk: UIMessageChunk): void => void (left.signal.aborted || output.enqueue(chunk));
  send({ type: "start" });
  send({ type: "text-start", id: "0" });

  const { result } = await startCall({
    ...asker,
    route,
    purpose: "playground",
    withSystemPrompt: true,
    timeZone: callerTimeZone(),
    promptBodies,
    call: briefCall(tenant.id, briefing, {
      prompt: trial.messages.map(({ role, text }) => ({ role, content: [{ type: "text", text }] })),
    }),
    signal: left.signal,
    onEvent(event) {
      if (event.type !== "text-delta") return;
      send({ type: "text-delta", id: "0", delta: event.delta });
      citer?.add(event.delta).forEach(send);
    },
  });
  const keepAlive = setInterval(() => send({ type: "text-delta", id: "0", delta: "" }), KEEP_ALIVE_MS);
  void result.then(({ failure, interruption, cutShort }) => {
    clearInterval(keepAlive);
    const errorText = (failure ?? interruption)?.message ?? cutShort;
    citer?.finish().forEach(send);
    send({ type: "text-end", id: "0" });
    send(errorText ? { type: "error", errorText } : { type: "finish" });
    if (!left.signal.aborted) output.close();
  });
  return stream;
}
