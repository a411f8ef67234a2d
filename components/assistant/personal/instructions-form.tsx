"use client";

import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { toast } from "sonner";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { useKeptState } from "@/components/core/api/use-kept-state";
import { useSite } from "@/components/core/site/site-context";
import { Button } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { TextareaField } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Card } from "@/components/ui/section";
import { type Instructions, MAX_INSTRUCTIONS_CHARACTERS as LIMIT } from "@/lib/assistant/personal/schema";

export function InstructionsForm({ instructions }: Instructions): ReactElement {
  const t = useTranslations("account.instructions");
  const common = useTranslations("common");
  const router = useRouter();
  const action = useAction();
  const [saved, setSaved] = useState(instructions);
  const [draft, setDraft] = useKeptState<string>(`instructions:${useSite().member.id}`);
  const text = draft ?? saved;
  // The box has no maxLength, which would cut a pasted text short in silence.
  const isTooLong = text.length > LIMIT;

  async function save(): Promise<void> {
    setSaved((await callApi<Instructions>("PUT", "/api/me/instructions", { instructions: text })).instructions);
    setDraft(undefined);
    toast.success(t("saved"));
    // Without this, the Back button would bring the old text from the router's cache.
    router.refresh();
  }
  return (
    <Card className="p-4 sm:p-5">
      <Form pending={action.pending} onSubmit={() => action.run(save)}>
        <TextareaField
          label={t("label")}
          rows={10}
          placeholder={t("example")}
          hint={t("hint")}
          error={isTooLong ? t("tooLong", { limit: LIMIT }) : action.error?.message}
          value={text}
          onChange={({ target }) => setDraft(target.value)}
        />
        <div className="flex items-center justify-between gap-4">
          <Button type="submit" variant="primary" disabled={isTooLong} pending={action.pending}>
            {common("save")}
          </Button>
          <p className={cn("text-[13px] tabular-nums", isTooLong ? "text-danger" : "text-ink-soft")}>
            {t("length", { used: text.length, limit: LIMIT })}
          </p>
        </div>
      </Form>
    </Card>
  );
}
