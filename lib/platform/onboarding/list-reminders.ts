import { listAlerts } from "@/lib/agency/alerts/manage-alerts";
import type { MemberContext } from "@/lib/core/auth/context";
import { hasTermsToAccept } from "@/lib/platform/legal/manage-legal-documents";
import { getOnboardingStep } from "./track-onboarding";

export async function listReminders(context: MemberContext): Promise<{ href: string; label: string }[]> {
  const [step, hasTerms, { count }] = await Promise.all([
    getOnboardingStep(context),
    hasTermsToAccept(context),
    listAlerts(context),
  ]);
  return [
    ...(count ? [{ href: "/settings/alerts", label: count === 1 ? "1 alert" : `${count} alerts` }] : []),
    ...(step ? [{ href: "/setup", label: "Finish setting up" }] : []),
    ...(hasTerms ? [{ href: "/settings/legal", label: "Review the terms" }] : []),
  ];
}
