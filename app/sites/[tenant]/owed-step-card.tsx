import { getTranslations } from "next-intl/server";
import type { ReactElement, ReactNode } from "react";
import { EntryCard } from "@/components/agency/brand/entry-card";
import { CodeForm } from "@/components/agency/sign-in/code-form";
import { RequiredSetup } from "@/components/agency/sign-in/required-setup";
import { ProviderButton } from "@/components/core/auth/provider-button";
import { SignOutButton } from "@/components/core/auth/sign-out-button";
import { Notice } from "@/components/ui/feedback";
import { getOwnSso } from "@/lib/agency/sso/manage-own-link";
import type { ArrivalContext } from "@/lib/core/auth/context";
import { WithConfirmation } from "./with-confirmation";

type StepProps = { arrival: ArrivalContext; next: string };
type Step = { title: string; description: string; form: ReactNode };

async function describeStep({ arrival, next }: StepProps): Promise<Step> {
  const t = await getTranslations();
  const { email } = arrival.member;
  if (arrival.owes === "code")
    return {
      title: t("auth.code.title"),
      description: t("auth.code.description", { email }),
      form: <CodeForm next={next} />,
    };
  if (arrival.owes === "sso")
    return {
      title: t("sso.title"),
      description: t("sso.step.description", { email }),
      form: (await getOwnSso(arrival)).isOffered ? (
        <ProviderButton variant="primary" size="large" route="/api/me/sso" body={{ purpose: "link", returnTo: next }}>
          {t("sso.signIn.button")}
        </ProviderButton>
      ) : (
        <Notice tone="neutral">{t("sso.errors.notHere")}</Notice>
      ),
    };
  return {
    title: t("auth.setup.title"),
    description: t("auth.setup.required", { brand: arrival.tenant.brand.name }),
    form: (
      <WithConfirmation>
        <RequiredSetup next={next} />
      </WithConfirmation>
    ),
  };
}

/** For a session that has begun, and may do nothing else until this is done. */
export async function OwedStepCard(props: StepProps): Promise<ReactElement> {
  const { title, description, form } = await describeStep(props);
  return (
    <EntryCard brand={props.arrival.tenant.brand} title={title} description={description}>
      <div className="grid grid-cols-1 gap-2">
        {form}
        <SignOutButton />
      </div>
    </EntryCard>
  );
}
