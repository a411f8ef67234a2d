import { randomBytes } from "node:crypto";
import type { MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { slugify } from "@/lib/core/text/schema";
import { checkStripePrices } from "./check-stripe-prices";
import { type PlanCatalogue, type PlanTerms, planCatalogueSchema } from "./schema";

export async function getPlanCatalogue({ member }: MemberContext): Promise<PlanCatalogue> {
  return planCatalogueSchema.parse(await callFunction("list_plans", { p_actor_id: member.id }));
}

/** Without an id, makes a new plan. */
export async function savePlan(context: MemberContext, terms: PlanTerms, id?: string): Promise<{ id: string }> {
  await checkStripePrices(terms);
  // The audit log shows the id, so it is readable; the suffix keeps it apart from that of a renamed plan.
  const planId = id ?? `${slugify(terms.name).slice(0, 30) || "plan"}-${randomBytes(3).toString("hex")}`;
  await callFunction("save_plan", { p_actor_id: context.member.id, p_id: planId, p_is_new: !id, p_plan: terms });
  return { id: planId };
}

export async function deletePlan({ member }: MemberContext, id: string): Promise<void> {
  await callFunction("delete_plan", { p_actor_id: member.id, p_id: id });
}
