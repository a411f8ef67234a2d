import type { ReactElement } from "react";
import { count } from "@/components/ui/count";
import type { Base } from "@/lib/assistant/knowledge/schema";
import { describeSize } from "./describe";

/** The client's name stands apart, or one that runs right to left would draw the count after it to its other side. */
export function BaseFacts({ base, showsOwner = true }: { base: Base; showsOwner?: boolean }): ReactElement {
  const sources = base.ready + base.pending + base.failed;
  return (
    <>
      {showsOwner && (
        <>
          <bdi>{base.workspaceName ?? "All clients"}</bdi> ·{" "}
        </>
      )}
      {sources === 0 ? "Empty" : `${count(sources, "source")} · ${describeSize(base.bytes)}`}
    </>
  );
}
