import type { InboxEntry } from "@/lib/assistant/inbox/schema";

export const chatHref = (id: string): string => `/settings/inbox?chat=${id}`;

/** Part of its id tells one nameless visitor from another. */
export const nameVisitor = ({ id, name, email }: InboxEntry["visitor"]): string =>
  name || email || `Visitor ${id.slice(0, 4).toUpperCase()}`;

/** An address is a stranger's text, and must not add a subject or another recipient to the link. */
export const toMailLink = (email: string): string => `mailto:${encodeURIComponent(email).replace("%40", "@")}`;

/** The time for something that happened today, and otherwise the day. */
export function describeMoment(time: string): string {
  const date = new Date(time);
  const now = new Date();
  if (date.toDateString() === now.toDateString()) return date.toLocaleTimeString(undefined, { timeStyle: "short" });
  const year = date.getFullYear() === now.getFullYear() ? undefined : "numeric";
  return date.toLocaleDateString(undefined, { day: "numeric", month: "short", year });
}
