import { CircleCheckIcon, CircleDashedIcon } from "lucide-react";
import type { ReactElement } from "react";
import { Card } from "@/components/ui/section";

export type SetupFact = { label: string; value: string; isDone: boolean };

export function SetupSummary({ facts }: { facts: SetupFact[] }): ReactElement {
  return (
    <Card>
      <ul className="divide-y">
        {facts.map(({ label, value, isDone }) => (
          <li key={label} className="flex items-start gap-3 px-4 py-3.5 text-sm">
            {isDone ? (
              <CircleCheckIcon className="mt-0.5 size-4 shrink-0 text-success" />
            ) : (
              <CircleDashedIcon className="mt-0.5 size-4 shrink-0 text-ink-soft" />
            )}
            <span className="w-20 shrink-0 font-medium">{label}</span>
            <span className="min-w-0 wrap-anywhere text-ink-soft">{value}</span>
          </li>
        ))}
      </ul>
    </Card>
  );
}
