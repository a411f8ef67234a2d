import { useTranslations } from "next-intl";
import type { InboxEntry } from "@/lib/assistant/inbox/schema";

/** Part of its id tells one nameless visitor from another. */
export function useVisitorName(): (visitor: InboxEntry["visitor"]) => string {
  const t = useTranslations("inbox.facts");
  return ({ id, name, email }) => name || email || t("visitor", { code: id.slice(0, 4).toUpperCase() });
}
