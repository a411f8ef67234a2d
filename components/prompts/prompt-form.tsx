"use client";

import { type ReactElement, useState } from "react";
import { toast } from "sonner";
import { callApi } from "@/components/api/call-api";
import { useAction } from "@/components/api/use-action";
import { Button } from "@/components/ui/button";
import { TextareaField } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import type { LivePrompt } from "@/lib/prompts/schema";

export function PromptForm({ initial }: { initial: LivePrompt }): ReactElement {
  const [live, setLive] = useState(initial);
  const [prompt, setPrompt] = useState(initial.prompt);
  const action = useAction();
  async function publish(): Promise<void> {
    setLive(await callApi<LivePrompt>("PUT", "/api/admin/prompt", { prompt }));
    toast.success("Published. It applies from the next message.");
  }
  return (
    <Form pending={action.pending} onSubmit={() => action.run(publish)}>
      <TextareaField
        label="Instructions"
        rows={14}
        placeholder="You are the assistant of… Answer briefly, in the reader's language."
        value={prompt}
        onChange={(event) => setPrompt(event.target.value)}
        hint="A model can be talked into repeating its instructions, so keep secrets out of them."
        error={action.fieldError("prompt") ?? action.error?.message}
      />
      <div className="flex items-center justify-between gap-3 text-sm text-ink-soft">
        {live.version > 0 ? `Version ${live.version} is live.` : "Nothing is published yet."}
        <Button type="submit" variant="primary" pending={action.pending} disabled={prompt.trim() === live.prompt}>
          Publish
        </Button>
      </div>
    </Form>
  );
}
