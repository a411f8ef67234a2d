import type { ChatMessage } from "@/lib/assistant/chat/schema";
import { tellPage } from "../page";
import { state, update } from "../state";
import { words } from "../words";
import { isAsking, isFromStaff, isStreaming, textOf } from "./parts";

/** A reply that goes on after an approval is news a second time, so its length is part of its key. */
const known = new Set<string>();

export function nameAuthor(reply: ChatMessage): string {
  const { assistant, brand } = state.config;
  return isFromStaff(reply) ? reply.metadata?.author || words.team(brand.name) : (assistant?.name ?? brand.name);
}

function describe(reply: ChatMessage): string {
  const status = reply.metadata?.status;
  if (status === "failed") return words.failed;
  const text = textOf(reply).replace(/[*`#|]|\]\(\S*\)/g, "");
  const requests = reply.parts.filter(isAsking).map(({ title }) => words.says(title, words.call.asking));
  const ending = status === "interrupted" ? [words.interrupted] : [];
  return words.says(nameAuthor(reply), [text, ...requests, ...ending].join(" "));
}

/** Tells a screen reader, the page's scripts and the launcher's badge of the replies that have ended since last time. */
export function announceReplies({ isHistory }: { isHistory: boolean }): void {
  const news = state.messages.filter((message) => {
    const key = `${message.id} ${message.parts.length}`;
    return message.role === "assistant" && !isStreaming(message) && !known.has(key) && known.add(key);
  });
  if (isHistory || news.length === 0) return;
  for (const reply of news) {
    const detail = { from: isFromStaff(reply) ? "staff" : "assistant", text: textOf(reply) } as const;
    if (detail.text) tellPage({ type: "event", name: "message", detail });
  }
  update({ announcement: news.map(describe).join(" "), unread: state.isShown ? 0 : state.unread + news.length });
  if (!state.isShown) tellPage({ type: "unread", count: state.unread });
}
