"use client";

import { type ReactElement, useRef } from "react";
import { Button } from "@/components/ui/button";
import { TextareaField } from "@/components/ui/field";
import { VARIABLES } from "@/lib/gateway/prompts/schema";
import type { ReleaseState } from "./use-release";

type FieldProps = { release: ReleaseState; rows: number; placeholder: string; error: string | undefined };

export function InstructionsField({ release, ...textarea }: FieldProps): ReactElement {
  const field = useRef<HTMLTextAreaElement>(null);

  function insert(text: string): void {
    const area = field.current;
    if (!area) return;
    area.setRangeText(text, area.selectionStart, area.selectionEnd, "end");
    area.focus();
    release.edit({ prompt: area.value });
  }

  return (
    <>
      <TextareaField
        ref={field}
        label="Instructions"
        dir="auto"
        value={release.draft.prompt}
        onChange={(event) => release.edit({ prompt: event.target.value })}
        hint="A model can be talked into repeating its instructions, so keep secrets out of them."
        {...textarea}
      />
      <div className="flex flex-wrap items-center gap-1.5 text-[13px] text-ink-soft">
        <span className="mr-1">Insert</span>
        {VARIABLES.map((name) => (
          <Button
            key={name}
            size="small"
            aria-label={`Insert {{${name}}}`}
            className="h-7 font-mono text-xs text-ink"
            onClick={() => insert(`{{${name}}}`)}
          >
            {name}
          </Button>
        ))}
      </div>
    </>
  );
}
