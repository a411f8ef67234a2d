import type { ReactNode } from "react";

/** The text of a member's message, in their own chat or a shared one. */
export function UserBubble({ label, text }: { label: string; text: string }): ReactNode {
  if (!text) return null;
  return (
    <article
      aria-label={label}
      className="max-w-[85%] rounded-3xl bg-accent-soft px-4 py-2.5 leading-7 wrap-anywhere whitespace-pre-wrap own-directions"
    >
      {text}
    </article>
  );
}
