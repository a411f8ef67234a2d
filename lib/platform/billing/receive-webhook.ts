import Stripe from "stripe";
import { z } from "zod";
import { unwrap } from "@/lib/core/infra/database";
import { AppError, noSuchRoute } from "@/lib/core/infra/errors";
import { settings } from "@/lib/core/infra/settings";
import { serviceClient } from "@/lib/core/infra/supabase";
import type { TenantContext } from "@/lib/core/tenants/schema";
import { leaseBilling } from "./lease-billing";
import { syncSubscription } from "./sync-subscription";

const eventSchema = z.object({ data: z.object({ object: z.object({ customer: z.string() }) }) });

/** An event says only whose subscription to read again, so repeats and order do not matter. */
export async function receiveWebhook({ tenant }: TenantContext, body: Buffer, signature: string | null): Promise<void> {
  const secret = settings().STRIPE_WEBHOOK_SECRET;
  if (!tenant.isRoot || !secret) throw noSuchRoute();
  let event: Stripe.Event;
  try {
    event = Stripe.webhooks.constructEvent(body, signature ?? "", secret);
  } catch {
    throw new AppError("invalid_request", "The Stripe-Signature header is missing, too old, or not for this body.");
  }
  const customer = eventSchema.safeParse(event).data?.data.object.customer;
  if (!customer) return;
  const [account] = await unwrap(
    serviceClient().from("billing_accounts").select("tenant_id").eq("customer_id", customer),
  );
  if (account) await leaseBilling(account.tenant_id, syncSubscription);
}
