import type Stripe from "stripe";
import { callFunction } from "@/lib/core/infra/database";
import type { Leased } from "./lease-billing";

const GOOD_STANDING = ["active", "trialing", "past_due"];

export const isInGoodStanding = ({ status }: Stripe.Subscription): boolean => GOOD_STANDING.includes(status);

/** Newest first, without those that have ended for good. */
export async function listSubscriptions(stripe: Stripe, customer: string): Promise<Stripe.Subscription[]> {
  const { data } = await stripe.subscriptions.list({ customer, limit: 100 });
  return data.filter(({ status }) => status !== "canceled" && status !== "incomplete_expired");
}

function describe({ status, items, metadata, cancel_at, cancel_at_period_end }: Stripe.Subscription) {
  const periodEndsAt = items.data[0]?.current_period_end;
  return {
    status,
    periodEndsAt,
    cancelsAt: cancel_at ?? (cancel_at_period_end ? periodEndsAt : null),
    planId: metadata.plan,
    priceIds: items.data.map(({ price }) => price.id),
    meteredPriceId: items.data.find(({ price }) => price.recurring?.meter)?.price.id,
  };
}

/** Reads the customer's subscription as it is now, and sets the tenant's plan by it. */
export async function syncSubscription({
  stripe,
  customerId,
  lease,
}: Leased): Promise<Stripe.Subscription | undefined> {
  if (!customerId) return undefined;
  const all = await listSubscriptions(stripe, customerId);
  const subscription = all.find(isInGoodStanding) ?? all[0];
  await callFunction("record_subscription", { ...lease, p_state: subscription ? describe(subscription) : {} });
  return subscription;
}
