import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { fieldError } from "@/lib/core/infra/errors";
import { dispatchEmbedding } from "@/lib/gateway/generation/call-embedder";
import { candidateSchema } from "@/lib/gateway/generation/candidate";
import { explainFailure } from "@/lib/gateway/generation/explain-failure";
import { listLiveModels } from "@/lib/gateway/models/list-live-models";
import { isPaidFor, loadRouting } from "@/lib/gateway/models/load-routing";
import type { ModelChoice } from "@/lib/gateway/models/schema";
import { canEmbed } from "@/lib/gateway/providers/embed-texts";
import { listEnvironmentProviders } from "@/lib/gateway/providers/read-environment";
import { labelOf } from "@/lib/gateway/providers/schema";
import { startWork } from "../knowledge-jobs";
import { limitKnowledgeRate } from "../limit-knowledge-rate";
import { EMBEDDING_PURPOSE, type EmbedderChoice, type EmbedderSettings, embedderSettingsSchema } from "./schema";
import { isUsable, MAX_DIMENSIONS } from "./vectors";

/** A server of one's own may have to load the model first. */
const CHECK_MS = 30_000;

async function listEmbedders(context: MemberContext): Promise<ModelChoice[]> {
  const routing = await loadRouting(context);
  const payers = Object.values(routing.payers).filter(({ provider }) => canEmbed(provider));
  const lists = payers.map(async (payer) =>
    (await listLiveModels(context.tenant.id, payer))
      .filter(({ use }) => use === "embedding")
      .map(({ name, capabilities }) => ({
        id: `${payer.provider}/${name}`,
        name,
        group: labelOf(payer.provider),
        capabilities,
      })),
  );
  return (await Promise.all(lists)).flat().filter(({ id }) => isPaidFor(routing, id));
}

export async function getEmbedderSettings(context: MemberContext): Promise<EmbedderSettings> {
  const stored = await callFunction("get_embedding_settings", asActor(context));
  return { ...embedderSettingsSchema.omit({ available: true }).parse(stored), available: await listEmbedders(context) };
}

/** Embeds one word, so that a wrong name is refused now and does not stall every base. */
async function checkEmbedder(context: MemberContext, model: string): Promise<void> {
  const { tenant, member } = context;
  const routed = { ...asActor(context), p_model: model, p_environment: listEnvironmentProviders() };
  const outcome = await dispatchEmbedding({
    spender: { tenantId: tenant.id, memberId: member.id, workspaceId: null, purpose: EMBEDDING_PURPOSE },
    candidate: candidateSchema.parse(await callFunction("route_embedding_check", routed)),
    inputs: ["OK"],
    triesOnce: true,
    signal: AbortSignal.timeout(CHECK_MS),
  });
  if (outcome.status === "stopped") throw fieldError("model", "This model did not answer in time. Try again.");
  if (outcome.status === "failed")
    throw fieldError("model", explainFailure(outcome, { role: member.role, isRootTenant: tenant.isRoot }));
  if (!outcome.vectors.every(isUsable))
    throw fieldError("model", `This model's vectors must have 1 to ${MAX_DIMENSIONS.toLocaleString("en")} numbers.`);
}

export async function chooseEmbedder(context: MemberContext, { model }: EmbedderChoice): Promise<void> {
  await limitKnowledgeRate(context, "change");
  if (model !== "automatic" && model !== "off") await checkEmbedder(context, model);
  await callFunction("set_embedding_model", { ...asActor(context), p_model: model });
  await startWork();
}
