"use client";

import { type ReactElement, useRef } from "react";
import { AssistantPicture } from "@/components/assistant/chat/assistant-picture";
import { fitUpload } from "@/components/core/api/fit-upload";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { FileInput } from "@/components/ui/file-input";
import { MAX_IMAGE_BYTES, MAX_LOGO_WIDTH } from "@/lib/agency/brand/schema";
import type { AssistantDraft } from "./use-assistant-draft";

export function PictureField({ assistant: { draft, setPicture } }: { assistant: AssistantDraft }): ReactElement {
  const action = useAction();
  const picker = useRef<HTMLInputElement>(null);
  const send = (file?: File): Promise<boolean> =>
    action.run(async () => {
      const image = file && (await fitUpload(file, { maxBytes: MAX_IMAGE_BYTES, maxSide: MAX_LOGO_WIDTH }));
      await setPicture(image);
    });
  return (
    <div className="flex items-center gap-4">
      <AssistantPicture assistant={draft} className="size-16 text-2xl" />
      <div className="grid gap-1.5">
        <div className="flex gap-1">
          <Button size="small" pending={action.pending} onClick={() => picker.current?.click()}>
            Upload a picture
          </Button>
          {draft.pictureUrl && (
            <Button size="small" variant="ghost" aria-label="Remove the picture" onClick={() => send()}>
              Remove
            </Button>
          )}
        </div>
        <p role={action.error && "alert"} className={cn("text-[13px]", action.error ? "text-danger" : "text-ink-soft")}>
          {action.error?.message ?? "A square one is best. It is saved at once."}
        </p>
      </div>
      <FileInput ref={picker} label="Picture" accept="image/*" onFiles={([file]) => file && send(file)} />
    </div>
  );
}
