import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { isAdmin } from "@/lib/core/auth/schema";
import { callFunction, unwrap } from "@/lib/core/infra/database";
import { type OnboardingStep, onboardingStepSchema } from "./schema";

/** Null once the set-up is finished, and for anyone who is not an admin. */
export async function getOnboardingStep(context: MemberContext): Promise<OnboardingStep | null> {
  if (!isAdmin(context.member)) return null;
  const [row] = await unwrap(context.db.from("onboardings").select("step"));
  return row ? onboardingStepSchema.parse(row.step) : null;
}

export async function setOnboardingStep(context: MemberContext, step: OnboardingStep | null): Promise<void> {
  await callFunction("set_onboarding_step", { ...asActor(context), p_step: step });
}
