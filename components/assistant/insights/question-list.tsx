"use client";

import { MessageCircleQuestionIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { PagedList } from "@/components/core/paging/paged-list";
import { usePages } from "@/components/core/paging/use-pages";
import { useSite } from "@/components/core/site/site-context";
import { EmptyState } from "@/components/ui/feedback";
import { Select } from "@/components/ui/field";
import { Card, Section } from "@/components/ui/section";
import { useKeptFocus } from "@/components/ui/use-kept-focus";
import type { InsightScope, Question, QuestionStatus } from "@/lib/assistant/insights/schema";
import { isAdmin } from "@/lib/core/auth/schema";
import { QuestionRow } from "./question-row";

const PATH = "/api/admin/insights/questions";

const STATUSES: QuestionStatus[] = ["open", "answered", "dismissed"];

export function QuestionList({ scope }: { scope: InsightScope }): ReactElement {
  const t = useTranslations("insights.questions");
  const showsClients = isAdmin(useSite().member) && !scope.workspaceId;
  const [status, setStatus] = useState<QuestionStatus>("open");
  const pages = usePages<Question>({ path: PATH, filter: { ...scope, status } });
  const picker = (
    <Select
      aria-label={t("status")}
      className="w-36"
      value={status}
      onChange={({ target }) => setStatus(target.value as QuestionStatus)}
    >
      {STATUSES.map((value) => (
        <option key={value} value={value}>
          {t(`${value}.name`)}
        </option>
      ))}
    </Select>
  );
  return (
    <Section title={t("title")} description={t("description")} action={picker}>
      <div {...useKeptFocus()}>
        {pages.isEmpty ? (
          <Card>
            <EmptyState icon={MessageCircleQuestionIcon} title={t(`${status}.empty`)}>
              {t(`${status}.emptyHint`)}
            </EmptyState>
          </Card>
        ) : (
          <PagedList pages={pages} noun={t("noun")}>
            {(question) => (
              <QuestionRow
                key={question.id}
                path={`${PATH}/${question.id}`}
                question={question}
                showsClient={showsClients}
                onChanged={pages.reload}
              />
            )}
          </PagedList>
        )}
      </div>
    </Section>
  );
}
