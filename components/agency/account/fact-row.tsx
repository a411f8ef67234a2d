import type { LucideIcon } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { IconTile } from "@/components/ui/icon-tile";

type RowProps = { icon: LucideIcon; title: ReactNode; detail?: ReactNode; children?: ReactNode };

/** One thing about an account, with what can be done about it. */
export function FactRow({ icon, title, detail, children }: RowProps): ReactElement {
  return (
    <div className="flex flex-wrap items-center gap-x-4 gap-y-3 p-4">
      <div className="flex min-w-0 flex-1 basis-56 items-center gap-3">
        <IconTile icon={icon} />
        <div className="min-w-0">
          <p className="flex flex-wrap items-center gap-x-2 text-sm font-medium wrap-anywhere">{title}</p>
          {detail && <p className="flex flex-wrap gap-x-3 text-[13px] wrap-anywhere text-ink-soft">{detail}</p>}
        </div>
      </div>
      <div className="flex flex-wrap items-center gap-2 empty:hidden">{children}</div>
    </div>
  );
}
