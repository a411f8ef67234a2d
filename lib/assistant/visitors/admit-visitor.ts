import { z } from "zod";
import { loadPublicWidget } from "@/lib/assistant/widgets/load-public-widget";
import { type VisitorSession, visitorSessionSchema } from "@/lib/assistant/widgets/schema";
import type { AnonymousContext } from "@/lib/core/auth/context";
import { createVisitorToken, isVisitorToken } from "@/lib/core/auth/visitor-token";
import { callFunction } from "@/lib/core/infra/database";
import { hashLinkToken } from "@/lib/core/infra/link-token";
import { phrase } from "@/lib/core/infra/phrase";
import { type Limit, returnTokens, takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { groupAddress } from "./limit-visitor-rate";
import { type Customer, verifyIdentity } from "./verify-identity";

const SESSIONS_AN_HOUR = 150;
const MAX_IDENTITY_CHARACTERS = 8000;

export const admissionSchema = z.object({
  identity: z
    .string()
    .trim()
    .max(MAX_IDENTITY_CHARACTERS)
    .nullish()
    .describe("A JWT from the client's server, which names a known customer."),
});

type Caller = AnonymousContext & { bearerToken: string | undefined };

const admittedSchema = visitorSessionSchema.omit({ accessToken: true });

/** A stranger counts against their address. A known customer counts alone, since a whole office may share an address. */
async function identify(
  { tenant, clientAddress }: Caller,
  widgetId: string,
  identity?: string | null,
): Promise<Customer | undefined> {
  const limitOf = (...who: string[]): Limit[] => [
    { key: tenantKey(tenant.id, "visitor-sessions", widgetId, ...who), capacity: SESSIONS_AN_HOUR, seconds: 3600 },
  ];
  const byAddress = limitOf("address", groupAddress(clientAddress));
  await takeTokens(byAddress, phrase("visitors.errors.tooManyChats"));
  if (!identity) return undefined;
  const customer = await verifyIdentity(tenant.id, widgetId, identity);
  await returnTokens(byAddress);
  await takeTokens(limitOf("customer", customer.id), phrase("visitors.errors.openedTooOften"));
  return customer;
}

/** A stranger's token that comes with a new customer's identity carries the stranger's chats over. */
export async function admitVisitor(
  caller: Caller,
  widgetId: string,
  identity?: string | null,
): Promise<VisitorSession> {
  // Each widget has limits of its own, so made-up ids would fill the store of limits and push others out of it.
  await loadPublicWidget(caller.tenant, widgetId);
  const customer = await identify(caller, widgetId, identity);
  const { token, hash } = createVisitorToken();
  const admitted = await callFunction("admit_visitor", {
    p_tenant_id: caller.tenant.id,
    p_widget_id: widgetId,
    p_token_hash: hash,
    p_customer: customer,
    p_held_token_hash: isVisitorToken(caller.bearerToken) ? hashLinkToken(caller.bearerToken) : undefined,
  });
  return { accessToken: token, ...admittedSchema.parse(admitted) };
}
