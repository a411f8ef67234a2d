// There is no threshold of likeness, so this finds passages even for a question that the sources do not answer. Models
// that expect a prefix on a question, such as E5 and Nomic, are given none.
import { z } from "zod";
import { callFunction } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import { log } from "@/lib/core/infra/log";
import type { Spender } from "@/lib/gateway/budgets/meter";
import { dispatchEmbedding } from "@/lib/gateway/generation/call-embedder";
import { candidateSchema } from "@/lib/gateway/generation/candidate";
import { listEnvironmentProviders } from "@/lib/gateway/providers/read-environment";
import { MAX_QUERY_CHARACTERS } from "../schema";
import { EMBEDDING_PURPOSE } from "./schema";
import { blend, isUsable, measureLikeness, toSigns } from "./vectors";

type Question = {
  tenantId: string;
  memberId: string;
  workspaceId?: string;
  assistantId?: string;
  baseIds: string[];
  /** The question and what came before it, with how much each counts. */
  asked: { text: string; weight: number }[];
  signal?: AbortSignal;
};
/** One model's passages, best first. */
export type Ranking = { id: number; likeness: number }[];

const embedderSchema = z.object({ candidate: candidateSchema, setIds: z.array(z.number()) });
type Embedder = z.output<typeof embedderSchema>;
const routeSchema = z.object({ workspaceId: z.string(), embedders: z.array(embedderSchema) });
const scannedSchema = z.array(z.object({ id: z.number(), base64: z.string() }));

/** Someone is waiting for an answer, and keywords can give one. */
const DEADLINE_MS = 2000;
const RESCORED = 200;

async function embedQuestion(
  { asked, signal }: Question,
  spender: Spender,
  { candidate }: Embedder,
): Promise<number[]> {
  const texts = asked.filter(({ text }) => text.trim());
  if (texts.length === 0) return [];
  const deadline = AbortSignal.timeout(DEADLINE_MS);
  const { status, vectors } = await dispatchEmbedding({
    spender,
    candidate,
    inputs: texts.map(({ text }) => text.trim().slice(0, MAX_QUERY_CHARACTERS).toWellFormed()),
    inputType: "search_query",
    triesOnce: true,
    signal: signal ? AbortSignal.any([signal, deadline]) : deadline,
  });
  if (status !== "complete" || !vectors.every(isUsable)) return [];
  const weights = texts.map(({ weight }) => weight);
  return blend(vectors, weights);
}

async function rankWith(question: Question, spender: Spender, embedder: Embedder, ids: number[]): Promise<Ranking> {
  const vector = await embedQuestion(question, spender, embedder);
  if (vector.length === 0) return [];
  const scanned = await callFunction("scan_vectors", {
    p_tenant_id: question.tenantId,
    p_set_ids: embedder.setIds,
    p_signs: toSigns(vector),
    p_limit: RESCORED,
    p_passage_ids: ids,
  });
  return scannedSchema
    .parse(scanned)
    .map(({ id, base64 }) => ({ id, likeness: measureLikeness(vector, base64) }))
    .sort((a, b) => b.likeness - a.likeness || a.id - b.id);
}

/**
 * One ranking for each model that the bases use. It holds the nearest passages, and every one of `found` that the model
 * has embedded. Never throws: a model that fails, is slow or is refused by a budget ranks nothing.
 */
export async function rankByMeaning(question: Question, found: { id: number }[]): Promise<Ranking[]> {
  const { tenantId, memberId, assistantId } = question;
  function doWithout(err: unknown): [] {
    if (!AppError.is(err) || err.status !== 402) log().warn({ err, tenantId }, "a search by meaning failed");
    return [];
  }
  try {
    const route = await callFunction("route_question", {
      p_tenant_id: tenantId,
      p_member_id: memberId,
      p_workspace_id: question.workspaceId,
      p_base_ids: question.baseIds,
      p_environment: listEnvironmentProviders(),
    });
    const { workspaceId, embedders } = routeSchema.parse(route);
    const spender = { tenantId, memberId, workspaceId, assistantId, purpose: EMBEDDING_PURPOSE };
    const ids = found.map(({ id }) => id);
    return await Promise.all(embedders.map((embedder) => rankWith(question, spender, embedder, ids).catch(doWithout)));
  } catch (error) {
    return doWithout(error);
  }
}
