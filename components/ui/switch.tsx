"use client";

import { Switch as Primitive } from "radix-ui";
import { type ComponentProps, type ReactElement, useId } from "react";

export function Switch(props: ComponentProps<typeof Primitive.Root>): ReactElement {
  return (
    <Primitive.Root
      className="h-5 w-9 shrink-0 rounded-full bg-ink-soft/45 p-0.5 transition disabled:opacity-60 data-[state=checked]:bg-accent-text"
      {...props}
    >
      <Primitive.Thumb className="block size-4 rounded-full bg-canvas shadow-sm transition-[margin] data-[state=checked]:ms-4" />
    </Primitive.Root>
  );
}

type SwitchFieldProps = ComponentProps<typeof Switch> & { title: string; description: string };

export function SwitchField({ title, description, ...props }: SwitchFieldProps): ReactElement {
  const id = useId();
  return (
    <div className="flex items-center gap-6">
      <div className="min-w-0 flex-1">
        <label htmlFor={id} className="text-sm font-medium">
          {title}
        </label>
        <p className="mt-0.5 text-[13px] text-ink-soft">{description}</p>
      </div>
      <Switch id={id} {...props} />
    </div>
  );
}
