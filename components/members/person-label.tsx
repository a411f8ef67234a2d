import type { ReactElement } from "react";
import { Badge } from "@/components/ui/feedback";
import { initialOf } from "@/lib/brand/schema";
import type { Person } from "@/lib/members/schema";

export function PersonLabel({
  person,
  detail,
  isSelf,
}: {
  person: Person;
  detail?: string;
  isSelf?: boolean;
}): ReactElement {
  return (
    <div className="flex min-w-0 flex-1 basis-48 items-center gap-3">
      <span
        aria-hidden
        className="grid size-9 shrink-0 place-items-center rounded-full bg-accent-soft text-sm font-semibold text-accent-text"
      >
        {initialOf(person.name)}
      </span>
      <div className="min-w-0 wrap-anywhere">
        <p className="text-sm font-medium">
          {person.name} {isSelf && <Badge>You</Badge>}
        </p>
        <p className="text-[13px] text-ink-soft">
          {person.email}
          {detail && ` · ${detail}`}
        </p>
      </div>
    </div>
  );
}
