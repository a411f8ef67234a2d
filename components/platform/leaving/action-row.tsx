import type { ReactElement, ReactNode } from "react";

export function ActionRow({
  title,
  action,
  children,
}: {
  title: string;
  action: ReactNode;
  children: ReactNode;
}): ReactElement {
  return (
    <div className="flex flex-wrap items-center gap-x-6 gap-y-3 p-4">
      <div className="min-w-0 flex-1 basis-64">
        <h3 className="text-sm font-medium">{title}</h3>
        <p className="mt-0.5 text-[13px] text-ink-soft">{children}</p>
      </div>
      {action}
    </div>
  );
}
