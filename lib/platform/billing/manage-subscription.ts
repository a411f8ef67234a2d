import type Stripe from "stripe";
import type { MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { AppError, fieldError } from "@/lib/core/infra/errors";
import { log } from "@/lib/core/infra/log";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { hasStripe } from "@/lib/core/infra/stripe";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { buildOrigin } from "@/lib/core/tenants/build-origin";
import { findTenant } from "@/lib/core/tenants/find-tenant";
import { loadBilling } from "./get-billing";
import { type Leased, leaseBilling } from "./lease-billing";
import { reportOverage } from "./report-overage";
import type { CheckoutRequest } from "./schema";
import { isInGoodStanding, syncSubscription } from "./sync-subscription";

/** Every agency draws on the operator's one rate limit at Stripe. */
async function leaseForOwner<Result>(
  { tenant }: MemberContext,
  work: (leased: Leased) => Promise<Result>,
): Promise<Result> {
  await takeTokens(
    [{ key: tenantKey(tenant.id, "billing"), capacity: 20, seconds: 60 }],
    "Billing takes up to 20 requests a minute.",
  );
  return leaseBilling(tenant.id, work);
}

async function buildReturnUrl({ tenant }: MemberContext, hostname: string | undefined): Promise<string> {
  const site = hostname ? await findTenant(hostname) : tenant;
  if (site?.id !== tenant.id || site.workspaceId) throw fieldError("hostname", "This site is not served at that host.");
  return `${buildOrigin({ slug: tenant.slug, primaryHostname: hostname ?? tenant.primaryHostname })}/settings/billing`;
}

/** A metered price takes no quantity. */
async function listItems(context: MemberContext, planId: string): Promise<{ price: string; quantity?: number }[]> {
  const plan = (await loadBilling(context)).plans.find(({ id }) => id === planId);
  if (!plan?.stripePriceId || !hasStripe()) throw fieldError("plan", "This plan cannot be bought online.");
  return [
    { price: plan.stripePriceId, quantity: 1 },
    ...(plan.stripeOveragePriceId ? [{ price: plan.stripeOveragePriceId }] : []),
  ];
}

/** Makes a new one if the operator has deleted the old one in Stripe. */
async function ensureCustomer(
  { tenant, member }: MemberContext,
  { stripe, lease, customerId }: Leased,
): Promise<string> {
  if (customerId && !(await stripe.customers.retrieve(customerId)).deleted) return customerId;
  const { id } = await stripe.customers.create({
    name: tenant.brand.name,
    email: member.email,
    metadata: { tenant: tenant.id },
  });
  await callFunction("record_customer", { ...lease, p_customer_id: id });
  return id;
}

/** A tenant has at most one Checkout page that can be paid, and none while it has a subscription. */
export async function startCheckout(
  context: MemberContext,
  { plan, hostname }: CheckoutRequest,
): Promise<{ url: string | null }> {
  const [items, back] = await Promise.all([listItems(context, plan), buildReturnUrl(context, hostname)]);
  const order = items.map(({ price }) => price).join(" ");
  return leaseForOwner(context, async (leased) => {
    const { sessions } = leased.stripe.checkout;
    const customer = await ensureCustomer(context, leased);
    const { data: open } = await sessions.list({ customer, status: "open", limit: 100 });
    const same = open.find(({ metadata, cancel_url }) => metadata?.order === order && cancel_url === back);
    for (const { id } of open) if (id !== same?.id) await sessions.expire(id);
    // Only now, since a page that was open a moment ago may have been paid.
    if (await syncSubscription({ ...leased, customerId: customer }))
      throw new AppError("conflict", "This site has a subscription already. Reload the page to see it.");
    const { url } =
      same ??
      (await sessions.create({
        mode: "subscription",
        customer,
        line_items: items,
        metadata: { order },
        subscription_data: { metadata: { plan } },
        allow_promotion_codes: true,
        success_url: `${back}?returned`,
        cancel_url: back,
      }));
    return { url };
  });
}

/** Stripe's portal cannot switch a subscription that has a metered price, so this does. */
export async function switchPlan(context: MemberContext, plan: string): Promise<void> {
  const wanted = await listItems(context, plan);
  await leaseForOwner(context, async (leased) => {
    const subscription = await syncSubscription(leased);
    if (!subscription || !isInGoodStanding(subscription))
      throw new AppError("conflict", "This site has no paid-up subscription to change.");
    const held = subscription.items.data;
    const items: Stripe.SubscriptionUpdateParams.Item[] = [
      ...held
        .filter((item) => !wanted.some(({ price }) => price === item.price.id))
        .map(({ id }) => ({ id, deleted: true })),
      ...wanted.filter(({ price }) => !held.some((item) => item.price.id === price)),
    ];
    if (items.length === 0) return;
    await reportOverage(leased);
    await leased.stripe.subscriptions.update(subscription.id, {
      items,
      metadata: { plan },
      proration_behavior: "always_invoice",
      payment_behavior: "error_if_incomplete",
    });
    await syncSubscription(leased);
  });
}

export async function openPortal(context: MemberContext, hostname?: string): Promise<{ url: string }> {
  const back = await buildReturnUrl(context, hostname);
  return leaseForOwner(context, async ({ stripe, customerId }) => {
    if (!customerId) throw new AppError("conflict", "This site has never been billed. Choose a plan first.");
    const { url } = await stripe.billingPortal.sessions.create({
      customer: customerId,
      return_url: `${back}?returned`,
    });
    return { url };
  });
}

/** For an owner who comes back from Stripe ahead of its webhook, which makes good a failure here. */
export async function catchUpWithStripe(context: MemberContext): Promise<void> {
  if (!hasStripe() || context.member.role !== "owner") return;
  await leaseForOwner(context, syncSubscription).catch((err: unknown) =>
    log().warn({ err, tenantId: context.tenant.id }, "a subscription could not be read"),
  );
}
