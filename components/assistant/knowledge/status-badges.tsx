import { LoaderCircleIcon } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { Badge } from "@/components/ui/feedback";
import type { Base, Source } from "@/lib/assistant/knowledge/schema";

const STAGES = { fetching: "Fetching", reading: "Reading", indexing: "Indexing" };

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
  return (
    <>
      {pending > 0 && <Working>{pending.toLocaleString("en")} in progress</Working>}
      {failed > 0 && <Badge tone="danger">{failed.toLocaleString("en")} failed</Badge>}
    </>
  );
}

export function SourceBadges({ source: { status, stage, pages } }: { source: Source }): ReactElement {
  if (stage) return <Working>{STAGES[stage]}</Working>;
  if (status === "failed") return <Badge tone="danger">Failed</Badge>;
  if (pages && pages.pending + pages.failed > 0) return <CountBadges {...pages} />;
  return <Badge tone="success">Ready</Badge>;
}
