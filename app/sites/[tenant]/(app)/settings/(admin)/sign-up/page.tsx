import type { Metadata } from "next";
import type { ReactElement } from "react";
import { AdmissionScreen } from "@/components/platform/onboarding/admission-screen";
import { canDeliverMail } from "@/lib/core/infra/deliver-mail";
import { pageOperator } from "@/lib/core/pages/load-page-context";
import { buildOrigin } from "@/lib/core/tenants/build-origin";
import { isSignUpOpen } from "@/lib/platform/onboarding/admit-agencies";

export const metadata: Metadata = { title: "Sign-up" };

export default async function SignUpSettingsPage(): Promise<ReactElement> {
  const { tenant } = await pageOperator();
  return (
    <AdmissionScreen
      isOpen={await isSignUpOpen()}
      canMail={canDeliverMail()}
      signUpUrl={`${buildOrigin(tenant)}/sign-up`}
    />
  );
}
