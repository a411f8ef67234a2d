import { LoaderCircleIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement, ReactNode } from "react";
import { Badge } from "@/components/ui/feedback";
import type { Base, Source } from "@/lib/assistant/knowledge/schema";

function Working({ children }: { children: ReactNode }): ReactElement {
  return (
    <Badge tone="accent">
      <LoaderCircleIcon className="motion-safe:animate-spin" />
      {children}
    </Badge>
  );
}

/** For a base or a site. Nothing shows while all is well. */
export function CountBadges({ pending, failed }: Pick<Base, "pending" | "failed">): ReactElement {
  const t = useTranslations("knowledge.status");
  return (
    <>
      {pending > 0 && <Working>{t("pendingCount", { count: pending })}</Working>}
      {failed > 0 && <Badge tone="danger">{t("failedCount", { count: failed })}</Badge>}
    </>
  );
}

export function SourceBadges({ source: { status, stage, pages } }: { source: Source }): ReactElement {
  const t = useTranslations("knowledge.status");
  if (stage) return <Working>{t(stage)}</Working>;
  if (status === "failed") return <Badge tone="danger">{t("failed")}</Badge>;
  if (pages && pages.pending + pages.failed > 0) return <CountBadges {...pages} />;
  return <Badge tone="success">{t("ready")}</Badge>;
}
