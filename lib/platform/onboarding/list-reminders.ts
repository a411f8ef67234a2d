import { listAlerts } from "@/lib/agency/alerts/manage-alerts";
import type { MemberContext } from "@/lib/core/auth/context";
import { hasTermsToAccept } from "@/lib/platform/legal/manage-legal-documents";
import type { Reminder } from "./schema";
import { getOnboardingStep } from "./track-onboarding";

export async function listReminders(context: MemberContext): Promise<Reminder[]> {
  const [step, hasTerms, { count }] = await Promise.all([
    getOnboardingStep(context),
    hasTermsToAccept(context),
    listAlerts(context),
  ]);
  return [
    ...(count ? [{ href: "/settings/alerts", kind: "alerts", count } as const] : []),
    ...(step ? [{ href: "/setup", kind: "setup" } as const] : []),
    ...(hasTerms ? [{ href: "/settings/legal", kind: "terms" } as const] : []),
  ];
}
