"use client";

import { XIcon } from "lucide-react";
import type { ReactElement } from "react";
import { IconButton } from "@/components/ui/button";
import { Field, Input } from "@/components/ui/field";
import { MAX_STARTER_PROMPTS } from "@/lib/agency/brand/schema";
import { ASSISTANT_LIMITS } from "@/lib/assistant/assistants/schema";

type StartersProps = { value: string[]; error: string | undefined; onChange(starters: string[]): void };

/** A box for each, and an empty one after them while there is room. */
export function StartersField({ value, error, onChange }: StartersProps): ReactElement {
  const rows = [...value, ""].slice(0, MAX_STARTER_PROMPTS);
  const change = (next: string[]): void => onChange(next.slice(0, next.findLastIndex(Boolean) + 1));
  return (
    <Field
      label="Starter prompts"
      hint={`Questions to begin with in one press, up to ${MAX_STARTER_PROMPTS}.`}
      error={error}
    >
      {(control) =>
        [...rows.entries()].map(([index, text]) => (
          <div key={index} className="relative">
            <Input
              {...(index === 0 && control)}
              aria-label={`Starter prompt ${index + 1}`}
              dir="auto"
              maxLength={ASSISTANT_LIMITS.starterPrompt}
              className="pr-10"
              placeholder={index === 0 ? "What are your opening hours?" : "Add another"}
              value={text}
              onChange={({ target }) => change(rows.with(index, target.value))}
            />
            {index < value.length && (
              <IconButton
                label={`Remove starter prompt ${index + 1}`}
                className="absolute top-1 right-1"
                onClick={() => change(value.toSpliced(index, 1))}
              >
                <XIcon />
              </IconButton>
            )}
          </div>
        ))
      }
    </Field>
  );
}
