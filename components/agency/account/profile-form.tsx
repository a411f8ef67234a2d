"use client";

import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { toast } from "sonner";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { LanguageOptions, rememberLanguage } from "@/components/core/language/language-choice";
import { useSite } from "@/components/core/site/site-context";
import { Button } from "@/components/ui/button";
import { SelectField, TextField } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Card } from "@/components/ui/section";

function LanguageField(): ReactElement {
  const t = useTranslations();
  const router = useRouter();
  const action = useAction();
  const { language } = useSite().member;
  async function save(chosen: string): Promise<void> {
    await callApi("PATCH", "/api/me", { language: chosen || null });
    rememberLanguage(chosen);
    router.refresh();
  }
  return (
    <SelectField
      label={t("auth.language.label")}
      hint={t("account.profile.languageHint")}
      error={action.error?.message}
      value={language ?? ""}
      onChange={({ target }) => action.run(() => save(target.value))}
    >
      <option value="">{t("auth.language.automatic")}</option>
      <LanguageOptions />
    </SelectField>
  );
}

export function ProfileForm(): ReactElement {
  const t = useTranslations("account.profile");
  const { member } = useSite();
  const router = useRouter();
  const action = useAction();
  async function save(values: Record<string, string>): Promise<void> {
    await callApi("PATCH", "/api/me", values);
    toast.success(t("saved"));
    router.refresh();
  }
  return (
    <Card className="grid grid-cols-1 gap-x-4 gap-y-6 p-4 sm:grid-cols-2 sm:p-5">
      <Form pending={action.pending} onSubmit={(values) => action.run(() => save(values))}>
        <TextField
          label={t("name")}
          name="name"
          autoComplete="name"
          required
          maxLength={80}
          defaultValue={member.name}
          error={action.fieldError("name") ?? action.error?.message}
        />
        <Button type="submit" variant="primary" className="justify-self-start" pending={action.pending}>
          {t("save")}
        </Button>
      </Form>
      <LanguageField />
    </Card>
  );
}
