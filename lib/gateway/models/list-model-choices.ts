import type { MemberContext } from "@/lib/core/auth/context";
import { isOperatorScope } from "@/lib/gateway/keys/schema";
import { guessCapabilities } from "@/lib/gateway/providers/convert-model-entry";
import { rankModels } from "@/lib/gateway/providers/rank-models";
import { kindOf, labelOf, PROVIDERS, splitModel } from "@/lib/gateway/providers/schema";
import { listLiveModels } from "./list-live-models";
import { type Asker, isPaidFor, loadRouting, type Routing } from "./load-routing";
import type { ModelChoice, ModelMenu } from "./schema";

function describeModel(id: string, capabilities?: ModelChoice["capabilities"]): ModelChoice {
  const { provider, name } = splitModel(id);
  return {
    id,
    name,
    group: labelOf(provider),
    capabilities: capabilities ?? guessCapabilities(kindOf(provider), name),
  };
}

async function listPaidModels(tenantId: string, routing: Routing): Promise<ModelChoice[]> {
  const payers = Object.values(routing.payers).filter(
    ({ provider, scope }) =>
      PROVIDERS[kindOf(provider)].chats !== false && !(isOperatorScope(scope) && routing.platformRefusal),
  );
  const lists = payers.map(async (payer) => {
    const live = await listLiveModels(tenantId, payer);
    // A key that may chat but not list still has the model that its check proved.
    if (live.length === 0 && payer.defaultModel) return [describeModel(`${payer.provider}/${payer.defaultModel}`)];
    return live.map(({ name, capabilities }) => describeModel(`${payer.provider}/${name}`, capabilities));
  });
  return (await Promise.all(lists)).flat().filter(({ id }) => isPaidFor(routing, id));
}

/** Every model that the admin's keys reach, under its real name: what an allow-list is chosen from. */
export async function listAvailableModels(context: MemberContext): Promise<ModelChoice[]> {
  return listPaidModels(context.tenant.id, await loadRouting(context));
}

/** An unchecked key's default is a guess. If its provider does not list it, the provider's best listed model stands in. */
function findDefault(models: ModelChoice[], wanted: string | null): string | null {
  const ids = models.map(({ id }) => id);
  if (!wanted) return ids[0] ?? null;
  if (ids.includes(wanted)) return wanted;
  const { provider } = splitModel(wanted);
  const names = ids.map(splitModel).flatMap((model) => (model.provider === provider ? model.name : []));
  const [best] = rankModels(kindOf(provider), names);
  return best ? `${provider}/${best}` : (ids[0] ?? null);
}

/** What the member may pick. A model with a display name shows neither its vendor nor its real name. */
export async function listModelChoices(context: Asker, workspaceId?: string): Promise<ModelMenu> {
  const routing = await loadRouting(context, workspaceId);
  const { allowed, defaultModel, fallbacks, tasks } = routing;
  const live = await listPaidModels(context.tenant.id, routing);

  let models = live;
  if (allowed.length > 0) {
    const hasStandIn = fallbacks.some((model) => isPaidFor(routing, model));
    const usable = allowed.filter(({ model }) => hasStandIn || isPaidFor(routing, model));
    models = usable.map(({ model, id, displayName }) => {
      const real = live.find((choice) => choice.id === model) ?? describeModel(model);
      return displayName ? { id, name: displayName, group: null, capabilities: real.capabilities } : real;
    });
  } else if (tasks.chat && isPaidFor(routing, tasks.chat) && !live.some(({ id }) => id === tasks.chat)) {
    models = [describeModel(tasks.chat), ...live];
  }
  const defaultId = allowed.find(({ model }) => model === defaultModel)?.id ?? defaultModel;
  return { models, defaultModel: findDefault(models, defaultId) };
}
