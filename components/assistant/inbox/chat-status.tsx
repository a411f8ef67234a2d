import type { ReactNode } from "react";
import { Badge } from "@/components/ui/feedback";
import type { InboxEntry } from "@/lib/assistant/inbox/schema";

/** Nothing for a chat that needs no person. */
export function ChatStatus({ chat: { handler, staffName, waitingSince } }: { chat: InboxEntry }): ReactNode {
  return (
    <>
      {waitingSince && (
        <span className="inline-flex shrink-0 items-center gap-1.5 text-xs font-medium text-ink">
          <span aria-hidden className="size-2 rounded-full bg-warning" />
          Waiting
        </span>
      )}
      {handler === "staff" && (
        <Badge className="min-w-0 border bg-surface">
          <span className="truncate">With {staffName || "a person"}</span>
        </Badge>
      )}
    </>
  );
}
