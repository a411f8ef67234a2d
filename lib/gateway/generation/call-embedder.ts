import { AppError, fieldError } from "@/lib/core/infra/errors";
import { canEmbed, type Embedding, embedTexts } from "@/lib/gateway/providers/embed-texts";
import { splitModel } from "@/lib/gateway/providers/schema";
import type { Used } from "@/lib/gateway/usage/describe-call";
import type { Candidate } from "./candidate";
import { dispatchCall, type Order } from "./dispatch-call";
import { type ToldFailure, tellFailure } from "./explain-failure";
import type { Attempt, Plan } from "./plan";
import { type RouteRequest, routeCall } from "./route-call";
import type { Outcome } from "./try-models";

export type EmbeddingRequest = RouteRequest &
  Embedding &
  Pick<Order<unknown>, "credentialId" | "signal"> & { model: string; purpose: string };
export type EmbeddingOrder = Embedding &
  Pick<Order<unknown>, "spender" | "credentialId" | "signal"> &
  Pick<Plan<unknown>, "triesOnce"> & { candidate: Candidate };
/** It has `vectors` only if every input has one. */
export type EmbeddingResult = {
  model: string;
  vectors?: number[][];
  tokens: number;
  failure?: ToldFailure;
  interruption?: AppError;
};

/** A tokenizer may mark an input's start and end. */
const MARK_TOKENS = 4;

/** No tokenizer makes more than one token of a byte. */
const boundTokens = (input: string | number[]): number =>
  MARK_TOKENS + (typeof input === "string" ? Buffer.byteLength(input) : input.length);

const sum = (counts: number[]): number => counts.reduce((total, count) => total + count, 0);

function findObstacle({ inputs }: Embedding, { payer: { provider } }: Candidate): AppError | undefined {
  if (!canEmbed(provider)) return fieldError("model", "This model makes no embeddings. Choose one that does.");
  if (["openai", "azure"].includes(provider) || inputs.every((input) => typeof input === "string")) return undefined;
  return fieldError(
    "input",
    "input must be text for this model, not tokens. In LangChain, turn check_embedding_ctx_length off.",
  );
}

/** It adds to `vectors` as they come, and a retry asks only for those that are still missing. */
function planEmbedding(embedding: Embedding, vectors: number[][]): Plan<number[][]> {
  async function prepare({ model }: Candidate): Promise<Attempt<number[][]>> {
    const inputs = embedding.inputs.slice(vectors.length);
    const estimateFirst = (count: number): Used => ({
      characters: { input: sum(inputs.slice(0, count).map(({ length }) => length)), output: 0 },
    });
    let sent = 0;
    const onBatch = (size: number): void => {
      sent += size;
    };
    return {
      measure: () => ({ inputTokens: sum(inputs.map(boundTokens)), outputTokens: 0 }),
      estimate: () => estimateFirst(sent),
      async run(credential, _grant, stop) {
        const embedded = await embedTexts(credential, splitModel(model).name, { ...embedding, inputs }, stop, onBatch);
        const { failure, usage } = embedded;
        vectors.push(...embedded.vectors);
        // Gemini does not count an embedding's tokens.
        const used = { usage, ...estimateFirst(embedded.vectors.length) };
        return { output: vectors, failure, hasAnswered: !failure, used };
      },
    };
  }
  return { operation: "embeddings", findObstacle: (candidate) => findObstacle(embedding, candidate), prepare };
}

/**
 * Embeds texts with a model that has been routed. No fallback stands in, since two models' vectors cannot be compared.
 * After a failure, `vectors` has those of the first inputs. Throws an AppError if the model or a limit rules the call out.
 */
export async function dispatchEmbedding(order: EmbeddingOrder): Promise<Outcome<unknown> & { vectors: number[][] }> {
  const { spender, credentialId, candidate, triesOnce, signal } = order;
  const vectors: number[][] = [];
  const plan = { ...planEmbedding(order, vectors), triesOnce };
  const { done } = await dispatchCall({ spender, credentialId, candidates: [candidate], plan, signal });
  return { ...(await done), vectors };
}

/** Embeds texts with a model that a member names. Throws an AppError if they, the model or a limit rule the call out. */
export async function callEmbedder(request: EmbeddingRequest): Promise<EmbeddingResult> {
  const { tenantId, memberId, purpose, model } = request;
  const route = await routeCall(request);
  const chosen = route.candidates.find((candidate) => [candidate.publicId, candidate.model].includes(model));
  if (!chosen)
    throw new AppError("no_provider_key", "There is no provider key for this model. See Settings → Providers.");
  const spender = { tenantId, memberId, workspaceId: route.workspaceId, purpose };
  const outcome = await dispatchEmbedding({ ...request, spender, candidate: chosen });
  return {
    model: chosen.publicId ?? model,
    vectors: outcome.status === "complete" ? outcome.vectors : undefined,
    tokens: sum(outcome.calls.map(({ inputTokens }) => inputTokens)),
    failure: tellFailure(outcome, route),
    interruption: outcome.interruption,
  };
}
