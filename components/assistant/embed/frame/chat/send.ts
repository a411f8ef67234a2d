// What the visitor asks of the assistant. The server takes the same request twice as once, so all of it can be retried.
import { createId } from "@/components/assistant/chat/create-id";
import type { Rating } from "@/lib/assistant/chat/schema";
import { tellPage } from "../page";
import { findForm, mustSignIn, type Outgoing, state, update } from "../state";
import { tellTabs } from "../tabs";
import { textOf } from "./parts";
import { enqueue, report } from "./queue";
import { getChatSignal, isRefusal, request } from "./request";
import { asVisitor } from "./session";
import { follow, sync } from "./sync";

let wantsStop = false;

export function ensureConversationId(): string {
  const conversationId = state.conversationId ?? createId();
  update({ conversationId });
  return conversationId;
}

/** Gives no stream if the assistant cannot answer. The server has then stored the message, with a failed reply. */
async function post({ id, text }: Outgoing): Promise<Response | undefined> {
  wantsStop = false;
  update({ isBusy: true, problem: undefined, announcement: "" });
  const message = { id, role: "user", parts: [{ type: "text", text }] };
  try {
    const { pageUrl } = state;
    const response = await asVisitor(() =>
      request("POST", "/api/chat", { id: ensureConversationId(), message, pageUrl }),
    );
    // A Stop that got there first found nothing to end.
    if (wantsStop) stop();
    return response;
  } catch (error) {
    if (!isRefusal(error, 402, 503) || (error.status === 503 && error.code !== "assistant_unavailable")) throw error;
    report(error);
    return undefined;
  }
}

async function showReply(response: Response | undefined): Promise<void> {
  tellTabs();
  if (response) await follow(response);
  await sync();
}

async function deliver(outgoing: Outgoing): Promise<void> {
  const { id, text } = outgoing;
  const withoutIt = (): Outgoing[] => state.outbox.filter((other) => other.id !== id);
  let response: Response | undefined;
  try {
    response = await post(outgoing);
  } catch (error) {
    if (isRefusal(error, 403) && error.code === "lead_required") return update({ form: "gate" });
    if (!isRefusal(error, 400, 409, 413)) throw error;
    // It would be refused again as it stands, so it goes back to where it can be changed.
    const draft = [text, state.draft].filter(Boolean).join("\n\n");
    return update({ outbox: withoutIt(), draft, problem: { text: report(error) } });
  }
  update({ outbox: withoutIt(), messages: [...state.messages, { id, role: "user", parts: [{ type: "text", text }] }] });
  tellPage({ type: "event", name: "message", detail: { from: "visitor", text } });
  await showReply(response);
}

/** Sends what waits in the outbox, in order. */
export async function flush(): Promise<void> {
  if (state.outbox.length === 0) return sync();
  while (state.outbox[0] && findForm() !== "gate" && !mustSignIn()) await deliver(state.outbox[0]);
}

export function send(typed: string): void {
  const text = typed.trim();
  if (!text) return;
  const leadOffer = state.leadOffer === "accepted" ? undefined : state.leadOffer;
  update({ outbox: [...state.outbox, { id: createId(), text }], leadOffer });
  enqueue(flush);
}

/** Asks again for the last reply, which failed. */
export function retryReply(): void {
  const index = state.messages.findLastIndex(({ role }) => role === "user");
  const question = state.messages[index];
  if (!question || state.isBusy) return;
  update({ isBusy: true, messages: state.messages.slice(0, index + 1) });
  enqueue(async () => showReply(await post({ id: question.id, text: textOf(question) })));
}

export function answerApproval(approvalId: string, approved: boolean): void {
  if (state.isBusy) return;
  update({ isBusy: true });
  enqueue(async () => {
    update({ isBusy: true });
    try {
      const response = await request("POST", `/api/chat/${state.conversationId}/approvals`, { approvalId, approved });
      tellTabs();
      await follow(response, state.messages.at(-1));
    } catch (error) {
      // It was answered in another tab, or has lapsed. The transcript will say which.
      if (!isRefusal(error, 401, 404, 409)) throw error;
    }
    await sync();
  });
}

/** For a request that does not wait its turn. Gives whether it succeeded, and shows why if it did not. */
async function attempt(...call: Parameters<typeof request>): Promise<boolean> {
  const signal = getChatSignal();
  try {
    return (await request(...call)).ok;
  } catch (error) {
    if (!signal.aborted && !isRefusal(error, 404)) update({ problem: { text: report(error) } });
    return false;
  }
}

export function stop(): void {
  wantsStop = true;
  if (state.token && state.conversationId) void attempt("POST", `/api/chat/${state.conversationId}/stop`);
}

export const rate = (messageId: string, rating: Rating | null): Promise<boolean> =>
  attempt("PUT", `/api/conversations/${state.conversationId}/rating`, { messageId, rating });
