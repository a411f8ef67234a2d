import { z } from "zod";
import { callFunction } from "@/lib/core/infra/database";
import { isOperatorScope, payerSchema } from "@/lib/gateway/keys/schema";
import { listEnvironmentProviders } from "@/lib/gateway/providers/read-environment";
import { kindOf, PROVIDERS, splitModel } from "@/lib/gateway/providers/schema";
import { allowedModelSchema, TASKS } from "./schema";

const routingSchema = z.object({
  payers: z.record(z.string(), payerSchema),
  allowed: z.array(allowedModelSchema),
  tasks: z.partialRecord(z.enum(TASKS), z.string()),
  fallbacks: z.array(z.string()),
  platformAllowed: z.array(allowedModelSchema),
  platformRefusal: z.string().nullable(),
  defaultModel: z.string().nullable(),
  isAssistantOnly: z.boolean(),
  assistantName: z.string(),
});
export type Routing = z.output<typeof routingSchema>;

export type Asker = Record<"tenant" | "member", { id: string }>;

export async function loadRouting({ tenant, member }: Asker, workspaceId?: string): Promise<Routing> {
  const args = { p_tenant_id: tenant.id, p_member_id: member.id, p_workspace_id: workspaceId };
  return routingSchema.parse(await callFunction("get_routing", { ...args, p_environment: listEnvironmentProviders() }));
}

/** For what the screens offer. `private.why_unpaid` is what decides, at every turn. */
export function isPaidFor({ payers, platformRefusal, platformAllowed }: Routing, model: string): boolean {
  const payer = payers[splitModel(model).provider];
  if (!payer || PROVIDERS[kindOf(payer.provider)].chats === false) return false;
  if (!isOperatorScope(payer.scope)) return true;
  return !platformRefusal && (platformAllowed.length === 0 || platformAllowed.some((entry) => entry.model === model));
}

/** Whether any message could be answered at all. */
export function canChat(routing: Routing): boolean {
  const { allowed, platformAllowed, payers, fallbacks } = routing;
  const open = [
    ...Object.keys(payers).map((provider) => `${provider}/any`),
    ...platformAllowed.map(({ model }) => model),
  ];
  const models = allowed.length > 0 ? allowed.map(({ model }) => model) : open;
  return [...models, ...fallbacks].some((model) => isPaidFor(routing, model));
}
