import type { UIMessageChunk } from "ai";
import type { MemberContext } from "@/lib/core/auth/context";
import { KEEP_ALIVE_MS } from "@/lib/core/http/keep-alive";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { callerTimeZone } from "@/lib/core/infra/request-scope";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { startCall } from "@/lib/gateway/generation/call-model";
import { getLivePrompt } from "@/lib/gateway/prompts/manage-prompt";
import type { Trial } from "./schema";

const TRIES_PER_MINUTE = 30;

/** Streams one reply under a draft. Only its usage is stored, so the call ends when its reader leaves. */
export async function tryDraft(context: MemberContext, trial: Trial): Promise<ReadableStream<UIMessageChunk>> {
  const { tenant, member } = context;
  const { workspaceId, prompt, model, messages } = trial;
  await takeTokens(
    [{ key: tenantKey(tenant.id, "playground", member.id), capacity: TRIES_PER_MINUTE, seconds: 60 }],
    "That is too many tries.",
  );
  // An unknown workspace gets the same 404 as on the other prompt routes.
  if (workspaceId) await getLivePrompt(context, trial);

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
    tenantId: tenant.id,
    memberId: member.id,
    workspaceId: workspaceId ?? undefined,
    model: model ?? undefined,
    purpose: "playground",
    withSystemPrompt: true,
    timeZone: callerTimeZone(),
    promptBodies: workspaceId ? { workspace: prompt } : { tenant: prompt, workspace: "" },
    call: { prompt: messages.map(({ role, text }) => ({ role, content: [{ type: "text", text }] })) },
    signal: left.signal,
    onEvent: (event) => event.type === "text-delta" && send({ type: "text-delta", id: "0", delta: event.delta }),
  });
  const keepAlive = setInterval(() => send({ type: "text-delta", id: "0", delta: "" }), KEEP_ALIVE_MS);
  void result.then(({ failure, interruption, cutShort }) => {
    clearInterval(keepAlive);
    const errorText = (failure ?? interruption)?.message ?? cutShort;
    send({ type: "text-end", id: "0" });
    send(errorText ? { type: "error", errorText } : { type: "finish" });
    if (!left.signal.aborted) output.close();
  });
  return stream;
}
