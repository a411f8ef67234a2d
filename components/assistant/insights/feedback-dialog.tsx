"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { toast } from "sonner";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { Checkbox } from "@/components/ui/checkbox";
import { TextareaField } from "@/components/ui/field";
import { type Feedback, MAX_REASON_CHARACTERS } from "@/lib/assistant/insights/schema";

type Props = { replyId: string; send(feedback: Feedback): Promise<void>; onClose(): void };

/** Follows a member's thumbs-down, which stands whatever they do here. */
export function FeedbackDialog({ replyId, send, onClose }: Props): ReactElement {
  const t = useTranslations("chat.feedback");
  const action = useAction();
  async function submit({ reason = "", share }: Record<string, string>): Promise<void> {
    await send({ messageId: replyId, reason, share: Boolean(share) });
    toast.success(t("thanks"));
  }
  return (
    <FormDialog
      title={t("title")}
      description={t("description")}
      verb={t("send")}
      action={action}
      onSubmit={submit}
      onClose={onClose}
    >
      <TextareaField label={t("reason")} name="reason" rows={3} maxLength={MAX_REASON_CHARACTERS} />
      <Checkbox name="share">
        {t("share")}
        <span className="block text-[13px] text-ink-soft">{t("shareHint")}</span>
      </Checkbox>
    </FormDialog>
  );
}
