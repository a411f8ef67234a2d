"use client";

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
  const action = useAction();
  async function submit({ reason = "", share }: Record<string, string>): Promise<void> {
    await send({ messageId: replyId, reason, share: Boolean(share) });
    toast.success("Thank you for your feedback.");
  }
  return (
    <FormDialog
      title="What went wrong?"
      description="Admins and your workspace's manager see what you send, without your name. To take it back, press the thumb again."
      verb="Send"
      action={action}
      onSubmit={submit}
      onClose={onClose}
    >
      <TextareaField label="Reason" name="reason" dir="auto" rows={3} maxLength={MAX_REASON_CHARACTERS} />
      <Checkbox name="share">
        Also share this reply and my message before it
        <span className="block text-[13px] text-ink-soft">The rest of the chat and your files stay private.</span>
      </Checkbox>
    </FormDialog>
  );
}
