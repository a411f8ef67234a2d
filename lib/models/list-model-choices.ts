import type { MemberContext } from "@/lib/auth/context";
import { isOperatorScope } from "@/lib/keys/schema";
import { guessCapabilities } from "@/lib/providers/convert-model-entry";
import { kindOf, labelOf, PROVIDERS, splitModel } from "@/lib/providers/schema";
import { listLiveModels } from "./list-live-models";
import { isPaidFor, loadRouting, type Routing } from "./load-routing";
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

/** What the member may pick. A model with a display name shows neither its vendor nor its real name. */
export async function listModelChoices(context: MemberContext): Promise<ModelMenu> {
  const routing = await loadRouting(context);
  const { allowed, defaultModel, fallbacks } = routing;
  const live = await listPaidModels(context.tenant.id, routing);

  let models = live;
  if (allowed.length > 0) {
    const hasStandIn = fallbacks.some((model) => isPaidFor(routing, model));
    const usable = allowed.filter(({ model }) => hasStandIn || isPaidFor(routing, model));
    models = usable.map(({ model, id, displayName }) => {
      const real = live.find((choice) => choice.id === model) ?? describeModel(model);
      return displayName ? { id, name: displayName, group: null, capabilities: real.capabilities } : real;
    });
  } else if (defaultModel && isPaidFor(routing, defaultModel) && !live.some(({ id }) => id === defaultModel)) {
    models = [describeModel(defaultModel), ...live];
  }
  const defaultId = allowed.find(({ model }) => model === defaultModel)?.id ?? defaultModel;
  return { models, defaultModel: (models.find(({ id }) => id === defaultId) ?? models[0])?.id ?? null };
}
