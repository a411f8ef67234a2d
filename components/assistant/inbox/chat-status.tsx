import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/feedback";
import type { InboxEntry } from "@/lib/assistant/inbox/schema";

/** Nothing for a chat that needs no person. */
export function ChatStatus({ chat: { handler, staffName, waitingSince } }: { chat: InboxEntry }): ReactNode {
  const t = useTranslations("inbox.status");
  return (
    <>
      {waitingSince && (
        <span className="inline-flex shrink-0 items-center gap-1.5 text-xs font-medium text-ink">
          <span aria-hidden className="size-2 rounded-full bg-warning" />
          {t("waiting")}
        </span>
      )}
      {handler === "staff" && (
        <Badge className="min-w-0 border bg-surface">
          <span className="truncate">{staffName ? t("withStaff", { name: staffName }) : t("withSomeone")}</span>
        </Badge>
      )}
    </>
  );
}
