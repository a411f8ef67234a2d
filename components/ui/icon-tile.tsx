import type { LucideIcon } from "lucide-react";
import type { ReactElement } from "react";

/** The picture at the start of a row. */
export function IconTile({ icon: Picture }: { icon: LucideIcon }): ReactElement {
  return (
    <span className="grid size-9 shrink-0 place-items-center rounded-lg bg-accent-soft text-accent-text">
      <Picture className="size-4" />
    </span>
  );
}
