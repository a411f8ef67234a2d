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
      description="This goes to the workspace's managers and to the admins who run this service, who may be outside your organisation. They are not shown your name. To take it back, press the thumb again."
      verb="Send"
      action={action}
      onSubmit={submit}
      onClose={onClose}
    >
      <TextareaField label="Reason" name="reason" dir="auto" rows={3} maxLength={MAX_REASON_CHARACTERS} />
      <Checkbox name="share">
        Also share this reply and my message before it
        <span className="block text-[13px] text-ink-soft">
          They can read all of both, and may add the question to the assistant's knowledge. The rest of the chat stays
          private.
        </span>
      </Checkbox>
    </FormDialog>
  );
}
