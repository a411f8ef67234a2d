"use client";

import { MessageCircleQuestionIcon } from "lucide-react";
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

const STATUSES: Record<QuestionStatus, { name: string; none: string }> = {
  open: {
    name: "Open",
    none: "A visitor's question appears here if its reply cites nothing, gets a thumbs-down or ends in a hand-off.",
  },
  answered: { name: "Answered", none: "A question moves here once you add its answer." },
  dismissed: { name: "Dismissed", none: "A question that you dismiss moves here, and can be reopened." },
};

export function QuestionList({ scope }: { scope: InsightScope }): ReactElement {
  const showsClients = isAdmin(useSite().member) && !scope.workspaceId;
  const [status, setStatus] = useState<QuestionStatus>("open");
  const pages = usePages<Question>({ path: PATH, filter: { ...scope, status } });
  const picker = (
    <Select
      aria-label="Status"
      className="w-36"
      value={status}
      onChange={({ target }) => setStatus(target.value as QuestionStatus)}
    >
      {Object.entries(STATUSES).map(([value, { name }]) => (
        <option key={value} value={value}>
          {name}
        </option>
      ))}
    </Select>
  );
  return (
    <Section
      title="Unanswered questions"
      description="The most asked come first, whatever the period. A member's appears only if they share it."
      action={picker}
    >
      <div {...useKeptFocus()}>
        {pages.isEmpty ? (
          <Card>
            <EmptyState icon={MessageCircleQuestionIcon} title={`No ${status} questions`}>
              {STATUSES[status].none}
            </EmptyState>
          </Card>
        ) : (
          <PagedList pages={pages} noun="questions">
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
