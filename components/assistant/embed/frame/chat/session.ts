import type { VisitorProfile, VisitorSession } from "@/lib/assistant/widgets/schema";
import { state, update } from "../state";
import { isRefusal, PAUSED, Refusal, requestJson } from "./request";

/** Whom an identity names. The server checks its signature, and this only tells one customer from the next. */
export function readSubject(identity: string): string | undefined {
  try {
    return String(JSON.parse(atob(identity.split(".")[1]?.replaceAll("-", "+").replaceAll("_", "/") ?? "")).sub);
  } catch {
    return undefined;
  }
}

/** A token that is already held goes along, so that an anonymous chat carries over to the customer who signs in. */
export async function openSession(): Promise<VisitorSession> {
  const { identity, config } = state;
  try {
    const session = await requestJson<VisitorSession>("POST", `/api/widgets/${config.id}/visitors`, { identity });
    update({ token: session.accessToken, subject: identity && readSubject(identity) });
    return session;
  } catch (error) {
    // The widget has been deleted.
    if (isRefusal(error, 404)) throw new Refusal(403, PAUSED);
    // An identity that was refused once would be refused every time.
    if (isRefusal(error, 400, 401)) update({ identity: undefined });
    throw error;
  }
}

export async function loadProfile(): Promise<void> {
  update({ profile: await requestJson<VisitorProfile>("GET", "/api/visitor") });
}

/** What the visitor has typed stays. */
export function forgetConversation(): void {
  update({ conversationId: undefined, messages: [], handling: undefined });
}

export function forgetSession(): void {
  forgetConversation();
  update({ token: undefined, subject: undefined, profile: undefined, earlierChats: [] });
}

/** For when the token has ended. A known customer's lasts only a day, so they get another and stay in their chat. */
export async function renewSession(): Promise<void> {
  if (!state.identity) return forgetSession();
  update({ token: undefined });
  await openSession();
}

/** Makes the visitor if there is none yet, and starts afresh if the server no longer knows them or their chat. */
export async function asVisitor<Result>(act: () => Promise<Result>): Promise<Result> {
  if (!state.token) await openSession();
  try {
    return await act();
  } catch (error) {
    if (!isRefusal(error, 401, 404)) throw error;
    if (error.status === 401) await renewSession();
    else forgetConversation();
    if (!state.token) await openSession();
    return act();
  }
}
