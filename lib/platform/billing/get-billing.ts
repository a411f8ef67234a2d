import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import { hasStripe } from "@/lib/core/infra/stripe";
import type { StoredPlan } from "@/lib/platform/plans/schema";
import { type BillingRow, type BillingView, billingRowSchema, type OfferedPlan } from "./schema";

export async function loadBilling(context: MemberContext): Promise<BillingRow> {
  if (context.tenant.isRoot) throw new AppError("not_found", "The operator's own site is not billed.");
  return billingRowSchema.parse(await callFunction("get_billing", asActor(context)));
}

function offer({ stripePriceId, stripeOveragePriceId: _, ...plan }: StoredPlan): OfferedPlan {
  return { ...plan, isForSale: hasStripe() && stripePriceId !== null };
}

export async function getBilling(context: MemberContext): Promise<BillingView> {
  const { plan, plans, hasCustomer, ...rest } = await loadBilling(context);
  return { ...rest, plan: offer(plan), plans: plans.map(offer), hasPortal: hasStripe() && hasCustomer };
}
