"use client";

import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { toast } from "sonner";
import { type ApiError, callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import { CopyField } from "@/components/ui/copy";
import { Notice } from "@/components/ui/feedback";
import { TextField } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Card, Section } from "@/components/ui/section";
import type { Workspace } from "@/lib/agency/workspaces/schema";

type FormProps = { workspace: Workspace; signupDomains: string[]; canMail: boolean; origin: string };

export function SignupDomainsForm({ workspace, signupDomains, canMail, origin }: FormProps): ReactElement {
  const t = useTranslations("people.signupDomains");
  const router = useRouter();
  const action = useAction();
  const [text, setText] = useState(signupDomains.join(", "));
  // Unknown once a conflict has been shown: the next save knowingly replaces theirs.
  const [previous, setPrevious] = useState<string[] | undefined>(signupDomains);
  async function save(): Promise<void> {
    const { domains } = await callApi<{ domains: string[] }>("PUT", "/api/admin/signup-domains", {
      domains: text.split(/[\s,;、，،؛]+/).filter(Boolean),
      previous,
      workspaceId: workspace.id,
    }).catch((error: ApiError) => {
      if (error.code === "conflict") setPrevious(undefined);
      throw error;
    });
    setPrevious(domains);
    setText(domains.join(", "));
    toast.success(t(domains.length > 0 ? "saved" : "turnedOff"));
    router.refresh();
  }
  return (
    <Section
      title={t("title")}
      description={t(workspace.isDefault ? "descriptionAtHome" : "description", { workspace: workspace.name })}
    >
      <Card className="grid grid-cols-1 gap-4 p-4 sm:p-5">
        <Notice tone="warning">{!canMail && t("withoutMail")}</Notice>
        <Form pending={action.pending} onSubmit={() => action.run(save)}>
          <TextField
            label={t("label")}
            dir="ltr"
            placeholder="example.com"
            spellCheck={false}
            autoCapitalize="none"
            hint={t("hint")}
            value={text}
            onChange={({ target }) => setText(target.value)}
            error={action.fieldError("domains") ?? action.error?.message}
          />
          <Button type="submit" className="justify-self-start" pending={action.pending}>
            {t("save")}
          </Button>
        </Form>
        {canMail && signupDomains.length > 0 && <CopyField label={t("page")} value={`${origin}/register`} />}
      </Card>
    </Section>
  );
}
