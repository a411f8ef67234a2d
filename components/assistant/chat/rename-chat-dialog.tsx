"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { TextField } from "@/components/ui/field";
import type { ConversationSummary } from "@/lib/assistant/chat/schema";
import { useConversations } from "./conversations-context";

type RenameProps = { conversation: ConversationSummary; onClose(): void };

export function RenameChatDialog({ conversation: { id, title }, onClose }: RenameProps): ReactElement {
  const t = useTranslations("chat.list");
  const common = useTranslations("common");
  const { update } = useConversations();
  const action = useAction();
  async function rename(values: Record<string, string>): Promise<void> {
    await callApi("PATCH", `/api/conversations/${id}`, values);
    update(id, { ...values, hasDraftTitle: false });
  }
  return (
    <FormDialog
      title={t("renameTitle")}
      description={t("renameHint")}
      verb={common("rename")}
      action={action}
      fields={["title"]}
      onSubmit={rename}
      onClose={onClose}
    >
      <TextField
        label={common("name")}
        name="title"
        defaultValue={title}
        required
        maxLength={200}
        error={action.fieldError("title")}
      />
    </FormDialog>
  );
}
