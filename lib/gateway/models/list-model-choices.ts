import type { MemberContext } from "@/lib/core/auth/context";
import { isOperatorScope } from "@/lib/gateway/keys/schema";
import { guessCapabilities } from "@/lib/gateway/providers/convert-model-entry";
import { rankModels } from "@/lib/gateway/providers/rank-models";
import {
  ALIAS_PROVIDER,
  isEmbedderName,
  kindOf,
  type ListedModel,
  labelOf,
  PROVIDERS,
  splitModel,
} from "@/lib/gateway/providers/schema";
import { listLiveModels } from "./list-live-models";
import { type Asker, canChat, isPaidFor, loadRouting, type Routing } from "./load-routing";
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

export type Use = "chat" | "embedding";
type PaidModel = ModelChoice & Pick<ListedModel, "use">;

/** Of every use. */
async function listPaidModels(tenantId: string, routing: Routing): Promise<PaidModel[]> {
  const payers = Object.values(routing.payers).filter(
    ({ provider, scope }) =>
      PROVIDERS[kindOf(provider)].chats !== false && !(isOperatorScope(scope) && routing.platformRefusal),
  );
  const lists = payers.map(async (payer): Promise<PaidModel[]> => {
    const live = await listLiveModels(tenantId, payer);
    // A key that may chat but not list still has the model that its check proved.
    if (live.length === 0 && payer.defaultModel)
      return [{ ...describeModel(`${payer.provider}/${payer.defaultModel}`), use: "chat" }];
    return live.map(({ name, capabilities, use }) => ({
      ...describeModel(`${payer.provider}/${name}`, capabilities),
      use,
    }));
  });
  return (await Promise.all(lists)).flat().filter(({ id }) => isPaidFor(routing, id));
}

const pick = (models: PaidModel[], wanted: Use): ModelChoice[] =>
  models.flatMap(({ use, ...choice }) => (use === wanted ? choice : []));

/** Every chat model that the admin's keys reach, under its real name: what an allow-list is chosen from. */
export async function listAvailableModels(context: MemberContext): Promise<ModelChoice[]> {
  return pick(await listPaidModels(context.tenant.id, await loadRouting(context)), "chat");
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

/** A model with a display name shows neither its vendor nor its real name. */
function listOffered(routing: Routing, live: PaidModel[]): PaidModel[] {
  const { allowed, fallbacks, tasks } = routing;
  const find = (model: string): PaidModel | undefined => live.find(({ id }) => id === model);
  if (allowed.length === 0) {
    const isUnlisted = tasks.chat && isPaidFor(routing, tasks.chat) && (find(tasks.chat)?.use ?? "other") === "other";
    return tasks.chat && isUnlisted ? [{ ...describeModel(tasks.chat), use: "chat" }, ...live] : live;
  }
  const hasStandIn = fallbacks.some((model) => isPaidFor(routing, model));
  return allowed.flatMap(({ model, id, displayName }): PaidModel[] => {
    const real = find(model) ?? { ...describeModel(model), use: isEmbedderName(model) ? "embedding" : "chat" };
    const use = real.use === "embedding" ? "embedding" : "chat";
    const isServed = isPaidFor(routing, model) && real.use !== "retired";
    if (!isServed && !(hasStandIn && use === "chat")) return [];
    return [
      displayName ? { id, name: displayName, group: null, capabilities: real.capabilities, use } : { ...real, use },
    ];
  });
}

/** Stands for whichever model is the default. `private.route_models` knows it too. */
const ASSISTANT_MODEL = `${ALIAS_PROVIDER}/assistant`;

/** What a member is offered who knows only the assistant: that, and any embedding model with a display name. */
function listDisguised(routing: Routing, live: PaidModel[]): PaidModel[] {
  const embedders = listOffered(routing, live).filter(({ use, group }) => use === "embedding" && group === null);
  const { defaultModel, assistantName } = routing;
  if (!defaultModel || !canChat(routing)) return embedders;
  const { capabilities } = live.find(({ id }) => id === defaultModel) ?? describeModel(defaultModel);
  return [{ id: ASSISTANT_MODEL, name: assistantName, group: null, capabilities, use: "chat" }, ...embedders];
}

async function listForMember(tenantId: string, routing: Routing, use: Use): Promise<ModelChoice[]> {
  const list = routing.isAssistantOnly ? listDisguised : listOffered;
  return pick(list(routing, await listPaidModels(tenantId, routing)), use);
}

/** What the member may pick for chat. */
export async function listModelChoices(context: Asker, workspaceId?: string): Promise<ModelMenu> {
  const routing = await loadRouting(context, workspaceId);
  const { allowed, defaultModel } = routing;
  const models = await listForMember(context.tenant.id, routing, "chat");
  const defaultId = allowed.find(({ model }) => model === defaultModel)?.id ?? defaultModel;
  return { models, defaultModel: findDefault(models, defaultId) };
}

/** The ids of the member's models that have this name, whatever their provider. */
export async function findModelsNamed(context: Asker, workspaceId: string, name: string, use: Use): Promise<string[]> {
  const routing = await loadRouting(context, workspaceId);
  const models = await listForMember(context.tenant.id, routing, use);
  return models.filter((model) => [model.name, splitModel(model.id).name].includes(name)).map(({ id }) => id);
}
