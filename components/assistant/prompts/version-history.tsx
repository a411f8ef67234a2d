"use client";

import { ChevronRightIcon, HistoryIcon } from "lucide-react";
import { type ReactElement, useState } from "react";
import { toast } from "sonner";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { Badge, EmptyState } from "@/components/ui/feedback";
import { SelectField } from "@/components/ui/field";
import { Card } from "@/components/ui/section";
import { Time } from "@/components/ui/time";
import { useKeptFocus } from "@/components/ui/use-kept-focus";
import type { PromptVersion } from "@/lib/gateway/prompts/schema";
import { PromptDiff } from "./prompt-diff";
import type { ReleaseState } from "./use-release";

function Comparison({ versions }: { versions: PromptVersion[] }): ReactElement {
  const [pair, setPair] = useState({ From: versions[1]?.version ?? 0, To: versions[0]?.version ?? 0 });
  const textOf = (number: number): string => versions.find(({ version }) => version === number)?.prompt ?? "";
  return (
    <>
      <div className="grid grid-cols-2 gap-3">
        {(["From", "To"] as const).map((end) => (
          <SelectField
            key={end}
            label={end}
            value={pair[end]}
            onChange={({ target }) => setPair({ ...pair, [end]: Number(target.value) })}
          >
            {versions.map(({ version }) => (
              <option key={version} value={version}>
                Version {version}
              </option>
            ))}
            <option value={0}>No prompt</option>
          </SelectField>
        ))}
      </div>
      <PromptDiff before={textOf(pair.From)} after={textOf(pair.To)} />
    </>
  );
}

export function VersionHistory({ release }: { release: ReleaseState }): ReactElement {
  const { live, history } = release;
  const { versions } = history;
  const action = useAction({ toastErrors: true });
  const [isComparing, setIsComparing] = useState(false);
  const keptFocus = useKeptFocus();
  if (versions.length === 0)
    return (
      <EmptyState icon={HistoryIcon} title="No versions yet">
        Each time that you save the instructions, they are kept here to compare and to go back to.
      </EmptyState>
    );
  const hasOlder = versions.at(-1)?.version !== 1;

  function renderSwitch(version: number): ReactElement {
    if (version === live.version) return <Badge tone="success">Live</Badge>;
    const verb = version < live.version ? "Roll back" : "Restore";
    const name = version === 0 ? "no prompt" : `version ${version}`;
    const rollBack = async (): Promise<void> => {
      await release.rollBack(version);
      toast.success(`Chats use ${name} from the next message.`);
    };
    return (
      <Button
        size="small"
        aria-label={`${verb} to ${name}`}
        disabled={action.pending}
        onClick={() => action.run(rollBack)}
      >
        {verb}
      </Button>
    );
  }

  return (
    <div {...keptFocus} className="grid grid-cols-1 gap-3 outline-none">
      <Button
        size="small"
        className="justify-self-start"
        aria-expanded={isComparing}
        onClick={() => setIsComparing(!isComparing)}
      >
        <ChevronRightIcon className={cn("transition-transform", isComparing && "rotate-90")} />
        Compare
      </Button>
      {isComparing && <Comparison key={versions[0]?.version} versions={versions} />}
      <Card>
        <ul className="divide-y">
          {versions.map(({ version, note, author, createdAt, commit, dirty }) => (
            <li key={version} className="flex items-center justify-between gap-3 px-4 py-3">
              <div className="min-w-0 text-sm wrap-anywhere">
                <span className="font-medium">Version {version}</span>
                {note && ` · ${note}`}
                <p className="mt-0.5 text-[13px] text-ink-soft">
                  {author} · <Time value={createdAt} withTime />
                  {commit && ` · ${commit.slice(0, 7)}${dirty ? " with uncommitted changes" : ""}`}
                </p>
              </div>
              {renderSwitch(version)}
            </li>
          ))}
          <li className="flex items-center justify-between gap-3 px-4 py-3 text-sm text-ink-soft">
            {hasOlder ? (
              <Button size="small" pending={action.pending} onClick={() => action.run(release.loadOlder)}>
                Show older versions
              </Button>
            ) : (
              <>
                No prompt <span className="text-ink">{renderSwitch(0)}</span>
              </>
            )}
          </li>
        </ul>
      </Card>
    </div>
  );
}
