// Everything that changes whose chat, or which chat, is on show.
import type { ConversationPage } from "@/lib/assistant/chat/schema";
import type { VisitorSession } from "@/lib/assistant/widgets/schema";
import type { Kept } from "../../messages";
import { keepNothing, readKept, startKeeping } from "../keep";
import { NO_CHAT, NO_VISITOR, type State, state, update } from "../state";
import { type Shared, tellTabs } from "../tabs";
import { updateUnread } from "./announce";
import { enqueue, report } from "./queue";
import { abortRequests, isRefusal, requestJson } from "./request";
import { flush } from "./send";
import { forgetSession, loadProfile, openSession, readSubject } from "./session";
import { sync } from "./sync";

const EARLIER_CHATS = 5;

async function loadVisitor(): Promise<void> {
  try {
    await loadProfile();
    if (state.conversationId) return;
    const page = await requestJson<ConversationPage>("GET", `/api/conversations?limit=${EARLIER_CHATS}`);
    update({ earlierChats: page.conversations });
  } catch (error) {
    if (!isRefusal(error, 401)) throw error;
    forgetSession();
  }
}

/** An identity is exchanged at once, since it may soon expire, and the customer may have a chat from another device. */
async function signIn(): Promise<void> {
  try {
    const { conversationId } = await openSession();
    update({ conversationId: conversationId ?? undefined, messages: [], handling: undefined });
    tellTabs();
    await loadVisitor();
  } catch (error) {
    // A bad identity is the website's fault. Its scripts are told, and the visitor goes on without a name.
    if (!isRefusal(error, 400, 401, 403)) throw error;
    report(error);
  }
}

async function load(): Promise<void> {
  if (state.token) await loadVisitor();
  if (state.identity && !(state.subject && state.token)) await signIn();
  await sync();
  update({ isLoading: false });
  if (state.outbox.length > 0) await flush();
}

function show(changes: Partial<State>): void {
  abortRequests();
  const { token, identity } = { ...state, ...changes };
  update({ ...NO_CHAT, isLoading: Boolean(token || identity), ...changes });
  updateUnread();
  enqueue(load);
}

/** One customer's chat is never shown to the next who signs in on the same browser. */
const isSomeoneElse = (subject: string | undefined, identity: string | null | undefined): boolean =>
  Boolean(subject && identity && subject !== readSubject(identity));

export function start(frame: Partial<State>, kept: Kept | null, identity: string | null): void {
  const found = readKept(kept);
  startKeeping(kept);
  show({
    ...frame,
    ...NO_VISITOR,
    ...(!isSomeoneElse(found.subject, identity) && found),
    identity: identity ?? undefined,
  });
}

export function identify(identity: string): void {
  if (isSomeoneElse(state.subject, identity)) show({ ...NO_VISITOR, identity });
  else if (state.subject) update({ identity });
  else show({ identity, conversationId: state.conversationId, outbox: state.outbox });
}

/** The loader does the same in the site's other tabs. */
export function reset(): void {
  show(NO_VISITOR);
  keepNothing();
}

/** Without an id, it begins a new one. */
export function openChat(conversationId?: string): void {
  show({ conversationId, isLoading: Boolean(conversationId) });
  tellTabs();
}

export function followTab(shared: Shared): void {
  const isSameVisitor = shared.token === state.token || Boolean(shared.subject && shared.subject === state.subject);
  if (isSameVisitor && shared.conversationId === state.conversationId) enqueue(load);
  // What was typed here stays, unless another customer has signed in.
  else if (isSameVisitor || (shared.token && !state.subject)) show({ ...shared, outbox: state.outbox });
  else show({ ...NO_VISITOR, ...shared });
}

/** Spends a mailed link. */
export async function resume(): Promise<void> {
  const path = `/api/widgets/${state.config.id}/resume`;
  const session = await requestJson<VisitorSession>("POST", path, { token: state.resumeToken });
  dropMailedLink();
  show({ ...NO_VISITOR, token: session.accessToken, conversationId: session.conversationId ?? undefined });
  tellTabs();
}

export function dropMailedLink(): void {
  history.replaceState(null, "", location.pathname + location.search);
  update({ resumeToken: undefined });
}
