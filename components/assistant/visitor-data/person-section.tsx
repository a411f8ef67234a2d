"use client";

import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { TextField } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Card, Section } from "@/components/ui/section";
import { type Findings, MAX_PERSON_LENGTH } from "@/lib/assistant/visitor-data/schema";
import { FindingCard } from "./finding-card";

export function PersonSection(): ReactElement {
  const t = useTranslations("inbox.person");
  const action = useAction();
  const [found, setFound] = useState<Findings & { person: string }>();

  async function find(person: string): Promise<void> {
    setFound(undefined);
    setFound({ person, ...(await callApi<Findings>("POST", "/api/admin/visitors/search", { person })) });
  }
  return (
    <Section title={t("title")} description={t("description")}>
      <Card className="p-4">
        <Form pending={action.pending} onSubmit={({ person = "" }) => action.run(() => find(person.trim()))}>
          <div className="flex flex-wrap items-start gap-x-2 gap-y-3 sm:[&>button]:mt-6.5">
            <TextField
              label={t("field")}
              name="person"
              dir="ltr"
              required
              autoComplete="off"
              autoCapitalize="none"
              spellCheck={false}
              maxLength={MAX_PERSON_LENGTH}
              placeholder="name@example.com"
              error={action.fieldError("person")}
              className="w-full sm:w-80"
            />
            <Button type="submit" size="large" pending={action.pending}>
              {t("find")}
            </Button>
          </div>
          <Notice>{action.formError("person")}</Notice>
        </Form>
      </Card>
      <Notice tone="neutral">{found?.findings.length === 0 && t("nothingKept", { person: found.person })}</Notice>
      {found?.findings.map((finding) => (
        <FindingCard
          key={finding.workspaceId}
          person={found.person}
          finding={finding}
          onErased={() => action.run(() => find(found.person))}
        />
      ))}
    </Section>
  );
}
