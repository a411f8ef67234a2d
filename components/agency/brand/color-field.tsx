"use client";

import type { ReactElement, ReactNode } from "react";
import { Field, Input } from "@/components/ui/field";
import { normalizeColor } from "@/lib/agency/brand/schema";

export function ColorField({
  value,
  onChange,
  hint,
  error,
}: {
  value: string;
  onChange(value: string): void;
  hint?: ReactNode;
  error?: string;
}): ReactElement {
  return (
    <Field label="Colour" hint={hint} error={error}>
      {(control) => (
        <div className="flex gap-2">
          <input
            type="color"
            aria-label="Pick from a palette"
            value={normalizeColor(value) ?? "#000000"}
            onChange={(event) => onChange(event.target.value)}
            className="size-10 shrink-0 cursor-pointer rounded-lg border bg-surface p-1"
          />
          <Input
            {...control}
            name="primaryColor"
            required
            spellCheck={false}
            value={value}
            onChange={(event) => onChange(event.target.value)}
          />
        </div>
      )}
    </Field>
  );
}
