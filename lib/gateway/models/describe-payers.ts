import type { MemberContext } from "@/lib/core/auth/context";
import { isOperatorScope } from "@/lib/gateway/keys/schema";
import { readEnvironmentKey } from "@/lib/gateway/providers/read-environment";
import { PROVIDER_KINDS } from "@/lib/gateway/providers/schema";
import { loadRouting } from "./load-routing";
import type { PayerOverview, PayerView } from "./schema";

/** Which key would pay for each provider if this admin chatted in a workspace. Of the operator's keys, only that they exist. */
export async function describePayers(context: MemberContext, workspaceId?: string): Promise<PayerOverview> {
  const { isRoot } = context.tenant;
  const routing = await loadRouting(context, workspaceId);
  const payers = Object.values(routing.payers).map((payer): PayerView => {
    const key = payer.scope !== "environment" && (isRoot || payer.scope !== "platform") ? payer : undefined;
    const blocked = isOperatorScope(payer.scope) && routing.platformRefusal !== null;
    return {
      provider: payer.provider,
      scope: payer.scope,
      keyId: key?.id ?? null,
      keyName: key?.keyName ?? null,
      blocked,
    };
  });
  const environment = PROVIDER_KINDS.flatMap((provider) => {
    const setting = readEnvironmentKey(provider)?.setting;
    return setting ? [{ provider, setting: isRoot ? setting : null }] : [];
  });
  return { payers, environment };
}
