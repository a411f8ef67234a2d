import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { EntryCard } from "@/components/agency/brand/entry-card";
import { SignOutButton } from "@/components/core/auth/sign-out-button";
import type { OwedStep } from "@/lib/core/auth/schema";
import type { Brand } from "@/lib/core/tenants/schema";
import { CodeForm } from "./code-form";
import { RequiredSetup } from "./required-setup";

type StepProps = { brand: Brand; step: OwedStep; email: string; next: string };

/** For a session that has begun, and may do nothing else until this is done. */
export function OwedStepCard({ brand, step, email, next }: StepProps): ReactElement {
  const t = useTranslations("auth");
  const [title, description, form] =
    step === "code"
      ? [t("code.title"), t("code.description", { email }), <CodeForm key={step} next={next} />]
      : [t("setup.title"), t("setup.required", { brand: brand.name }), <RequiredSetup key={step} next={next} />];
  return (
    <EntryCard brand={brand} title={title} description={description}>
      <div className="grid grid-cols-1 gap-2">
        {form}
        <SignOutButton />
      </div>
    </EntryCard>
  );
}
