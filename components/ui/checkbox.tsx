import type { ComponentProps, ReactElement } from "react";

export function Checkbox({ children, ...input }: ComponentProps<"input">): ReactElement {
  return (
    <label className="flex items-start gap-2.5 text-sm">
      <input type="checkbox" className="mt-0.5 size-4 shrink-0 accent-accent-text" {...input} />
      <span>{children}</span>
    </label>
  );
}
