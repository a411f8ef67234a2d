import type { UIMessageChunk } from "ai";
import { ReplyParts } from "@/lib/assistant/chat/reply-parts";
import type { ReplyPart } from "@/lib/assistant/chat/responses";
import { Citer } from "@/lib/assistant/citations/citer";
import { findBriefing } from "@/lib/assistant/citations/find-briefing";
import { answerCall } from "@/lib/assistant/tools/call-states";
import { callToPrompt, type PromptMessage } from "@/lib/assistant/tools/convert-call";
import { isAwaitingApproval } from "@/lib/assistant/tools/schema";
import { startCallWithTools } from "@/lib/assistant/tools/start-call-with-tools";
import { listBuiltInTools, listServerTools } from "@/lib/assistant/tools/toolbox";
import type { Actor } from "@/lib/core/auth/context";
import { KEEP_ALIVE_MS } from "@/lib/core/http/keep-alive";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { callerTimeZone } from "@/lib/core/infra/request-scope";
import { inEnglish } from "@/lib/core/infra/say-phrase";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { routeTrial } from "./route-trial";
import type { Trial } from "./schema";

const TRIES_PER_MINUTE = 30;

const ASKS_FIRST = "This tool asks first, so a preview does not run it. In a chat, the person would now be asked.";
const BY_TOKEN = "A token for prompts runs no tools, so this was not run.";

function toPrompt({ role, text, calls = [] }: Trial["messages"][number]): PromptMessage[] {
  return [...calls.flatMap((call) => callToPrompt(call)), { role, content: [{ type: "text", text }] }];
}

/** Streams one reply under a draft. Only its usage is stored, so the call ends when its reader leaves. */
export async function tryDraft(context: Actor, trial: Trial): Promise<ReadableStream<UIMessageChunk>> {
  const { tenant, member, isToken } = context;
  await takeTokens(
    [{ key: tenantKey(tenant.id, "playground", member.id), capacity: TRIES_PER_MINUTE, seconds: 60 }],
    "That is too many tries.",
  );
  const { route, promptBodies } = await routeTrial(context, trial);
  const asker = { tenantId: tenant.id, memberId: member.id, workspaceId: route.workspaceId };
  const questions = trial.messages.filter(({ role }) => role === "user").map(({ text }) => text);
  const [briefing, saved] = await Promise.all([
    findBriefing(asker, route.assistant, questions),
    listServerTools(asker, route.assistant),
  ]);
  const citer = briefing && new Citer(briefing);
  // A draft can take a server away. One that it adds must be saved first, since a tool runs only for an assistant that has it.
  const drafted = saved.filter(({ origin }) => route.assistant?.toolServerIds.some((id) => id === origin?.serverId));
  // Such a token is kept in a build server, and was never meant to act in a client's systems.
  const served = drafted.map((tool) => (isToken ? { ...tool, asksFirst: true } : tool));
  const tools = [...listBuiltInTools(asker, briefing), ...served];

  const left = new AbortController();
  let output: ReadableStreamDefaultController<UIMessageChunk>;
  const stream = new ReadableStream<UIMessageChunk>({
    start(controller) {
      output = controller;
    },
    cancel: () => left.abort(),
  });
  const send = (chunk: UIMessageChunk): void => void (left.signal.aborted || output.enqueue(chunk));
  const parts = new ReplyParts();
  function add(part: ReplyPart): void {
    const { position } = parts;
    parts.add(part);
    parts.chunksSince(position).forEach(send);
  }
  send({ type: "start" });

  const { result } = await startCallWithTools({
    ...asker,
    ...{ route, briefing, tools, promptBodies },
    purpose: "playground",
    withSystemPrompt: true,
    timeZone: callerTimeZone(),
    call: { prompt: trial.messages.flatMap(toPrompt), lacksTools: tools.length === 0 },
    signal: left.signal,
    onEvent(event) {
      if (event.type !== "text-delta") return;
      add({ type: "text", text: event.delta });
      citer?.add(event.delta).forEach(add);
    },
    onCall: (call) => add(isAwaitingApproval(call) ? answerCall(call, false, isToken ? BY_TOKEN : ASKS_FIRST) : call),
    onStep() {
      citer?.add("\n\n").forEach(add);
      add({ type: "step-start" });
    },
  });
  const keepAlive = setInterval(() => send({ type: "message-metadata", messageMetadata: {} }), KEEP_ALIVE_MS);
  void result.then(({ failure, interruption, cutShort, notice }) => {
    clearInterval(keepAlive);
    const errorText = (failure ?? interruption)?.message ?? (cutShort && inEnglish(cutShort));
    citer?.finish().forEach(add);
    parts.closingChunks().forEach(send);
    if (notice) send({ type: "message-metadata", messageMetadata: { notice } });
    send(errorText ? { type: "error", errorText } : { type: "finish" });
    if (!left.signal.aborted) output.close();
  });
  return stream;
}
