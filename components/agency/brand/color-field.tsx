"use client";

import type { ReactElement } from "react";
import { Field, Input } from "@/components/ui/field";
import { normalizeColor } from "@/lib/agency/brand/schema";

export function ColorField({
  value,
  onChange,
  error,
}: {
  value: string;
  onChange(value: string): void;
  error?: string;
}): ReactElement {
  return (
    <Field label="Colour" hint="Every other shade is derived from it, so that text stays readable." error={error}>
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
