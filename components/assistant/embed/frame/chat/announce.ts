import type { ChatMessage } from "@/lib/assistant/chat/schema";
import { fill, words } from "../language";
import { tellPage } from "../page";
import { state, update } from "../state";
import { isAsking, isFromStaff, isStreaming, textOf } from "./parts";

const known = new Set<string>();
let unread = 0;

/** A reply that goes on after an approval is news a second time. */
const keyOf = ({ id, parts }: ChatMessage): string => `${id} ${parts.length}`;

const listReplies = (): ChatMessage[] =>
  state.messages.filter((message) => message.role === "assistant" && !isStreaming(message));

/** It counts from what was last seen, so a reply that came between two pages lights the badge too. */
export function countUnread(): number {
  const replies = listReplies();
  return replies.length - 1 - replies.findIndex(({ id }) => id === state.seenId);
}

export function updateUnread(): void {
  if (state.isShown) update({ seenId: listReplies().at(-1)?.id ?? state.seenId });
  const count = countUnread();
  if (count !== unread) tellPage({ type: "unread", count, text: fill(words.transcript.unread, { count }) });
  unread = count;
}

export function nameAuthor(reply: ChatMessage): string {
  const { assistant, brand } = state.config;
  return isFromStaff(reply)
    ? reply.metadata?.author || fill(words.reply.team, { brand: brand.name })
    : (assistant?.name ?? brand.name);
}

const quote = (name: string, text: string): string => fill(words.transcript.says, { name, text });

function describe(reply: ChatMessage): string {
  const status = reply.metadata?.status;
  if (status === "failed") return words.reply.failed;
  const text = textOf(reply).replace(/[*`#|]|\]\(\S*\)/g, "");
  const requests = reply.parts.filter(isAsking).map(({ title }) => quote(title, words.call.asking));
  const ending = status === "interrupted" ? [words.reply.interrupted] : [];
  return quote(nameAuthor(reply), [text, ...requests, ...ending].join(" "));
}

/** Tells a screen reader, the page's scripts and the launcher's badge of the replies that have ended since last time. */
export function announceReplies({ isHistory }: { isHistory: boolean }): void {
  const news = listReplies().filter((reply) => !known.has(keyOf(reply)));
  for (const reply of news) known.add(keyOf(reply));
  updateUnread();
  if (isHistory || news.length === 0) return;
  for (const reply of news) {
    const detail = { from: isFromStaff(reply) ? "staff" : "assistant", text: textOf(reply) } as const;
    if (detail.text) tellPage({ type: "event", name: "message", detail });
  }
  update({ announcement: news.map(describe).join(" ") });
}
