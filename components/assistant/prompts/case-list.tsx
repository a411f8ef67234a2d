"use client";

import { ListChecksIcon, PencilIcon, Trash2Icon } from "lucide-react";
import Link from "next/link";
import type { ReactElement } from "react";
import { EmptyState } from "@/components/ui/feedback";
import { MenuItem, MoreMenu } from "@/components/ui/menu";
import { Card } from "@/components/ui/section";
import { CHECK_LABELS, type EvalCase, MAX_CASES } from "@/lib/assistant/evals/schema";
import type { Scope } from "@/lib/gateway/prompts/schema";
import { CaseRow } from "./case-row";
import { RunSummary } from "./run-summary";
import type { ReleaseState } from "./use-release";

type ListProps = { release: ReleaseState; onEdit(evalCase: EvalCase): void; onDelete(name: string): void };

export function describeChecks({ checks }: EvalCase): string {
  return checks.map((check) => CHECK_LABELS[check.type] + ("value" in check ? ` “${check.value}”` : "")).join(" · ");
}

const linkTo = ({ assistantId, workspaceId }: Scope): string =>
  assistantId ? `/settings/assistants/${assistantId}` : `/settings/clients/${workspaceId}/prompt`;

/** The prompt's own cases, and after them those of clients and assistants that its latest run also asked. */
export function CaseList({ release, onEdit, onDelete }: ListProps): ReactElement {
  const { run, standing } = release;
  const { cases, affectedCases } = release.set;
  const results = run?.cases ?? [];
  const borrowed = results.flatMap((result) => (result.owner ? { ...result, owner: result.owner } : []));
  if (cases.length + borrowed.length === 0)
    return (
      <Card>
        <EmptyState icon={ListChecksIcon} title={affectedCases > 0 ? "No cases of its own yet" : "No cases yet"}>
          Start with a question that the assistant must always get right. You can keep up to {MAX_CASES}.
        </EmptyState>
      </Card>
    );
  return (
    <Card className="divide-y">
      {run && standing && <RunSummary run={run} standing={standing} />}
      <ul aria-label="Cases" className="divide-y">
        {cases.map((evalCase) => (
          <CaseRow
            key={evalCase.name}
            release={release}
            name={evalCase.name}
            detail={describeChecks(evalCase)}
            result={results.find(({ name, owner }) => !owner && name === evalCase.name)}
            menu={
              <MoreMenu label={`More for ${evalCase.name}`}>
                <MenuItem onSelect={() => onEdit(evalCase)}>
                  <PencilIcon /> Edit
                </MenuItem>
                <MenuItem danger onSelect={() => onDelete(evalCase.name)}>
                  <Trash2Icon /> Delete
                </MenuItem>
              </MoreMenu>
            }
          >
            <p dir="auto" className="w-fit rounded-xl bg-muted px-3 py-2 whitespace-pre-wrap">
              {evalCase.input}
            </p>
          </CaseRow>
        ))}
        {borrowed.map((result) => (
          <CaseRow
            key={`${linkTo(result.owner)} ${result.name}`}
            release={release}
            name={result.name}
            detail={
              <>
                {result.owner.assistantId ? "Assistant" : "Client"}: <bdi>{result.owner.name}</bdi>
              </>
            }
            result={result}
          >
            <Link href={linkTo(result.owner)} prefetch={false} className="link w-fit">
              Open {result.owner.name}
            </Link>
          </CaseRow>
        ))}
      </ul>
      {run && run.omittedCases > 0 && (
        <p className="px-4 py-2.5 text-[13px] text-ink-soft">
          {run.omittedCases} more are counted above and not listed. Those that block are listed first.
        </p>
      )}
    </Card>
  );
}
