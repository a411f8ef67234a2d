import type { ReactElement } from "react";
import { Badge, type Tone } from "@/components/ui/feedback";
import type { KeyHealth } from "@/lib/platform/operator/schema";

const TONES: [keyof KeyHealth, Tone][] = [
  ["failing", "danger"],
  ["working", "success"],
  ["unchecked", "neutral"],
  ["off", "neutral"],
];

export function KeyHealthBadges({ health }: { health: KeyHealth }): ReactElement {
  const present = TONES.filter(([state]) => health[state] > 0);
  return (
    <p className="mt-1 flex flex-wrap items-center gap-1.5 text-[13px] text-ink-soft">
      {present.length === 0 ? "No shared keys" : "Keys"}
      {present.map(([state, tone]) => (
        <Badge key={state} tone={tone}>
          {health[state]} {state}
        </Badge>
      ))}
    </p>
  );
}
