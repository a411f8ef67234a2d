// What lets a chat survive a reload. The messages themselves are read from the server again.
import type { Kept } from "../messages";
import { tellPage } from "./page";
import { type Outgoing, type State, state } from "./state";

type KeptState = Pick<State, "token" | "subject" | "conversationId" | "draft" | "outbox" | "seenId" | "leadOffer">;

const asText = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);

/** The page's storage is open to all of its scripts, so anything may come back from it. */
export function readKept(kept: Kept | null): KeptState {
  const outbox: Partial<Outgoing | null>[] = Array.isArray(kept?.outbox) ? kept.outbox : [];
  return {
    token: asText(kept?.token),
    subject: asText(kept?.subject),
    conversationId: asText(kept?.conversationId),
    draft: asText(kept?.draft) ?? "",
    outbox: outbox.filter((message): message is Outgoing => Boolean(asText(message?.id) && asText(message?.text))),
    seenId: asText(kept?.seenId),
    leadOffer: kept?.leadOffer === "declined" ? "declined" : undefined,
  };
}

let lastKept: string | undefined;

/** What the page had kept must be replaced even by nothing, since it may be another customer's. */
export function startKeeping(kept: Kept | null): void {
  lastKept = kept ? JSON.stringify(kept) : undefined;
}

export function keep(): void {
  const { token, subject, conversationId, draft, outbox, seenId, leadOffer } = state;
  const kept: KeptState = { token, subject, conversationId, draft, outbox, seenId, leadOffer };
  const json = JSON.stringify(kept);
  // A known customer is found again by their identity, so nothing is stored for one who has only seen the chat.
  const isUsed = lastKept || (token && !subject) || conversationId || draft || outbox.length > 0;
  if (!isUsed || json === lastKept) return;
  lastKept = json;
  tellPage({ type: "keep", kept });
}

export function keepNothing(): void {
  lastKept = undefined;
  tellPage({ type: "keep", kept: null });
}
