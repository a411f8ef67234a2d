import type { ReactElement, ReactNode } from "react";
import { DisclosureHeading } from "@/components/ui/disclosure";
import { Badge, type Tone } from "@/components/ui/feedback";
import { type EvalRun, VERDICT_LABELS, type Verdict } from "@/lib/assistant/evals/schema";
import { CaseReply } from "./case-reply";
import type { ReleaseState } from "./use-release";

const TONES: Record<Verdict, Tone> = {
  pending: "neutral",
  pass: "success",
  fixed: "success",
  still_failing: "warning",
  regression: "danger",
  error: "danger",
};

type RowProps = {
  release: ReleaseState;
  name: string;
  detail: ReactNode;
  /** What the latest run made of it, if it was in that run. */
  result: EvalRun["cases"][number] | undefined;
  menu?: ReactNode;
  /** Stands above the replies when the row is open. */
  children: ReactNode;
};

/** A case with its latest result. One that stands in the way of a draft opens by itself. */
export function CaseRow({ release, name, detail, result, menu, children }: RowProps): ReactElement {
  const { run, live, isChanged } = release;
  const verdict = result?.verdict ?? "pending";
  const hasReplies = result && run && run.status !== "running";
  const wasPublished = run?.prompt === live.prompt && run.liveVersion !== live.version;
  return (
    <li className="relative">
      <details open={Boolean(hasReplies) && isChanged && TONES[verdict] === "danger"}>
        <DisclosureHeading className="gap-2 py-2.5 ps-3 pe-12 text-sm -outline-offset-2">
          <span className="min-w-0 flex-1">
            <bdi className="block truncate">{name}</bdi>
            <span className="block truncate text-[13px] font-normal text-ink-soft">{detail}</span>
          </span>
          <Badge tone={TONES[verdict]}>{VERDICT_LABELS[verdict]}</Badge>
        </DisclosureHeading>
        <div className="@container grid grid-cols-1 gap-3 px-4 pt-1 pb-4 text-[13px] wrap-anywhere">
          {children}
          {hasReplies && (
            <div className="grid grid-cols-1 gap-2 @sm:grid-cols-2">
              <CaseReply title={nameVersion(run.liveVersion)} result={result.live} />
              <CaseReply title={wasPublished ? nameVersion(live.version) : "Draft"} result={result.draft} />
            </div>
          )}
        </div>
      </details>
      <div className="absolute end-2 top-3.5">{menu}</div>
    </li>
  );
}

const nameVersion = (version: number): string => (version === 0 ? "No prompt" : `Version ${version}`);
