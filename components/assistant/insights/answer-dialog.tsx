"use client";

import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { toast } from "sonner";
import { callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { Checkbox } from "@/components/ui/checkbox";
import { Dialog } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/feedback";
import { SelectField, TextareaField, TextField } from "@/components/ui/field";
import {
  MAX_ANSWER_CHARACTERS,
  type Question,
  type QuestionDetail,
  type SavedAnswer,
} from "@/lib/assistant/insights/schema";
import { MAX_TITLE_CHARACTERS } from "@/lib/assistant/knowledge/schema";
import { toOneLine } from "@/lib/core/text/schema";
import { ExchangeList } from "./exchange-list";

type Props = { path: string; question: Question; detail: QuestionDetail; onSaved(): void; onClose(): void };

function AnswerForm({ path, question, onSaved, onClose, detail }: Props): ReactElement {
  const t = useTranslations("insights.answer");
  const { exchanges, staffAnswer, bases } = detail;
  const action = useAction();
  const [base, setBase] = useState(bases[0]);
  async function save(values: Record<string, string>): Promise<void> {
    const { hasTestCase } = await callApi<SavedAnswer>("POST", `${path}/answer`, {
      question: values.question,
      answer: values.answer,
      knowledgeBaseId: base?.id ?? undefined,
      forAllClients: Boolean(values.forAllClients),
    });
    if (hasTestCase) toast.success(t("added"));
    else toast.warning(t("addedWithoutCase"));
    onSaved();
  }
  return (
    <FormDialog
      isWide
      title={t("title")}
      description={t("description", { name: question.assistantName })}
      verb={t("verb")}
      action={action}
      fields={["question", "answer"]}
      onSubmit={save}
      onClose={onClose}
    >
      <TextField
        label={t("question")}
        name="question"
        dir="auto"
        required
        maxLength={MAX_TITLE_CHARACTERS}
        defaultValue={toOneLine(question.question ?? "")}
        error={action.fieldError("question")}
      />
      <TextareaField
        label={t("answer")}
        name="answer"
        dir="auto"
        required
        rows={5}
        maxLength={MAX_ANSWER_CHARACTERS}
        defaultValue={staffAnswer ?? ""}
        hint={staffAnswer && t("fromStaff")}
        error={action.fieldError("answer")}
      />
      <SelectField label={t("base")} onChange={({ target }) => setBase(bases[target.selectedIndex])}>
        {bases.map(({ id, name }) => (
          <option key={id}>{id ? name : t("newBase", { name })}</option>
        ))}
      </SelectField>
      {base?.isForAllClients && (
        <Checkbox name="forAllClients" required>
          {t("forAllClients")}
          <span className="block text-[13px] text-ink-soft">
            {t("forAllClientsHint", { workspace: question.workspaceName })}
          </span>
        </Checkbox>
      )}
      <ExchangeList exchanges={exchanges} isOpen={exchanges.length === 1} />
    </FormDialog>
  );
}

/** Where there is no knowledge to add to, it only shows what was said. */
export function AnswerDialog(props: Props): ReactElement {
  const t = useTranslations("insights.answer");
  const { question, detail, onClose } = props;
  if (detail.bases.length > 0) return <AnswerForm {...props} />;
  return (
    <Dialog isWide title={t("readOnlyTitle")} description={question.assistantName} onClose={onClose}>
      <div className="grid grid-cols-1 gap-4">
        <ExchangeList exchanges={detail.exchanges} isOpen />
        <Notice tone="neutral">{t("noBase")}</Notice>
      </div>
    </Dialog>
  );
}
