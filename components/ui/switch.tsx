"use client";

import { Switch as Primitive } from "radix-ui";
import type { ComponentProps, ReactElement } from "react";

export function Switch(props: ComponentProps<typeof Primitive.Root>): ReactElement {
  return (
    <Primitive.Root
      className="h-5 w-9 shrink-0 rounded-full bg-ink-soft/45 p-0.5 transition disabled:opacity-60 data-[state=checked]:bg-accent-text"
      {...props}
    >
      <Primitive.Thumb className="block size-4 rounded-full bg-canvas shadow-sm transition data-[state=checked]:translate-x-4" />
    </Primitive.Root>
  );
}
