// How a visitor reaches the business's people. A form waits for these, and shows their refusals itself.
import type { Handling } from "@/lib/assistant/chat/schema";
import type { Handoff, LeadInput } from "@/lib/assistant/inbox/schema";
import { fill, words } from "../language";
import { tellPage } from "../page";
import { isWithAssistant, state, update } from "../state";
import { tellTabs } from "../tabs";
import { enqueue } from "./queue";
import { isRefusal, request, requestJson } from "./request";
import { ensureConversationId, flush } from "./send";
import { asVisitor, loadProfile } from "./session";
import { sync } from "./sync";

export const promiseReply = (email: string | null | undefined): string =>
  email ? fill(words.offers.willReplyOrMail, { email }) : words.offers.willReply;

export async function leaveLead(lead: LeadInput): Promise<void> {
  await asVisitor(() => request("POST", "/api/visitor/lead", { ...lead, pageUrl: state.pageUrl }));
  const { name = "", email } = lead;
  update({
    profile: { isKnown: false, ...state.profile, name, email, hasLead: true },
    leadOffer: state.form === "lead" ? "accepted" : undefined,
    form: undefined,
    announcement: words.offers.leadSaved,
  });
  tellPage({ type: "event", name: "lead", detail: { name, email } });
  tellTabs();
  enqueue(flush);
}

export async function handOff(handoff: Handoff): Promise<void> {
  const { name = "", email, message } = handoff;
  const [isFirst, hadLead] = [isWithAssistant(), state.profile?.hasLead];
  const handling = await asVisitor(() =>
    requestJson<Handling>("POST", `/api/conversations/${ensureConversationId()}/handoff`, {
      ...handoff,
      pageUrl: state.pageUrl,
    }),
  );
  update({ handling, form: undefined, announcement: promiseReply(email), ...(message && { draft: "" }) });
  if (message) tellPage({ type: "event", name: "message", detail: { from: "visitor", text: message.text } });
  if (email && !hadLead) tellPage({ type: "event", name: "lead", detail: { name, email } });
  if (isFirst) tellPage({ type: "event", name: "handoff", detail: {} });
  tellTabs();
  enqueue(async () => {
    await loadProfile();
    await flush();
  });
}

export function returnToAssistant(): void {
  enqueue(async () => {
    // If a person took over just now it is refused, and the transcript shows that.
    if (state.handling?.handler === "waiting")
      await request("DELETE", `/api/conversations/${state.conversationId}/handoff`).catch((error) => {
        if (!isRefusal(error, 409)) throw error;
      });
    await sync();
  });
}
