// What lets a chat survive a reload. The messages themselves are read from the server again.
import type { Kept } from "../messages";
import { tellPage } from "./page";
import { type Outgoing, type State, state } from "./state";

type KeptState = Pick<State, "token" | "subject" | "conversationId" | "draft" | "outbox" | "leadOffer">;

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
    leadOffer: kept?.leadOffer === "declined" ? "declined" : undefined,
  };
}

let lastKept = "null";

export function keep(): void {
  const { token, subject, conversationId, draft, outbox, leadOffer } = state;
  // A known customer is found again by their identity, so nothing is stored for one who has only seen the chat.
  const isWorthKeeping = (token && !subject) || conversationId || draft || outbox.length > 0;
  const kept: KeptState | null = isWorthKeeping ? { token, subject, conversationId, draft, outbox, leadOffer } : null;
  const json = JSON.stringify(kept);
  if (json === lastKept) return;
  lastKept = json;
  tellPage({ type: "keep", kept });
}
