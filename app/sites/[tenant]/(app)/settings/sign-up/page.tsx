import type { Metadata } from "next";
import type { ReactElement } from "react";
import { AdmissionScreen } from "@/components/onboarding/admission-screen";
import { canDeliverMail } from "@/lib/infra/deliver-mail";
import { isSignUpOpen } from "@/lib/onboarding/admit-agencies";
import { pageOperator } from "@/lib/pages/load-page-context";
import { buildOrigin } from "@/lib/tenants/build-origin";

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
