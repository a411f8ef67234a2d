import { z } from "zod";
import { callFunction } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import { inEnglish } from "@/lib/core/infra/say-phrase";
import { dispatchEmbedding } from "@/lib/gateway/generation/call-embedder";
import { candidateSchema } from "@/lib/gateway/generation/candidate";
import type { FailureKind } from "@/lib/gateway/providers/failure";
import { listEnvironmentProviders } from "@/lib/gateway/providers/read-environment";
import { asLease, type Task, type Work } from "../define-task-job";
import { EmbeddingPause, explainPause } from "./explain-pause";
import { EMBEDDING_PURPOSE } from "./schema";
import { isUsable, toBase64, toSigns } from "./vectors";

const batchSchema = z.object({
  setId: z.number(),
  workspaceId: z.string().nullable(),
  dimensions: z.number().nullable(),
  candidate: candidateSchema.nullable(),
  passages: z.array(z.object({ id: z.number(), text: z.string(), digest: z.string() })),
});
type Batch = z.output<typeof batchSchema>;
const nextSchema = z.union([batchSchema, z.enum(["again", "done"])]);

const BATCH_SIZE = 64;
/** What a provider may answer when one text is more than its model takes. */
const OF_LENGTH: (FailureKind | undefined)[] = ["too_long", "bad_request"];
/** Every embedding model takes this many characters. */
const SHORT_TEXT = 250;

async function storeVectors(task: Task, { setId, dimensions, passages }: Batch, vectors: number[][]): Promise<void> {
  const size = vectors[0]?.length;
  if (!vectors.every((vector) => isUsable(vector) && vector.length === size)) throw new EmbeddingPause("bad_response");
  if (dimensions !== null && size !== dimensions) throw new EmbeddingPause("resized");
  const p_vectors = vectors.map((vector, index) => {
    const { id, digest } = passages[index] ?? {};
    return { id, digest, signs: toSigns(vector), base64: toBase64(vector) };
  });
  await callFunction("store_vectors", { ...asLease(task), p_set_id: setId, p_vectors });
}

/** Smaller batches that close in on a text that is too long, and then embed its start. None if that cannot be the cause. */
function narrow(passages: Batch["passages"]): Batch["passages"][] {
  const [first] = passages;
  if (!first) return [];
  if (passages.length > 1) return [passages.slice(0, passages.length >> 1), passages.slice(passages.length >> 1)];
  if (first.text.length <= SHORT_TEXT) return [];
  return [[{ ...first, text: first.text.slice(0, first.text.length >> 1).toWellFormed() }]];
}

async function embedBatch(task: Task, batch: Batch, signal: AbortSignal): Promise<void> {
  const { workspaceId, candidate, passages } = batch;
  if (!candidate) throw new EmbeddingPause("unpaid");
  const { vectors, status, failures } = await dispatchEmbedding({
    spender: { tenantId: task.tenantId, memberId: null, workspaceId, purpose: EMBEDDING_PURPOSE },
    candidate,
    inputs: passages.map(({ text }) => text),
    inputType: "search_document",
    // The task has its own waits, in which other tenants get their turns.
    triesOnce: true,
    signal,
  });
  // Those that came before a failure are paid for too.
  if (vectors.length > 0) await storeVectors(task, batch, vectors);
  if (status !== "failed") return;

  const kind = failures.at(-1)?.kind;
  const parts = OF_LENGTH.includes(kind) ? narrow(passages.slice(vectors.length)) : [];
  if (parts.length === 0) throw new EmbeddingPause(kind ?? "bad_response");
  for (const part of parts) await embedBatch(task, { ...batch, passages: part }, signal);
}

async function takeTurn(task: Task, signal: AbortSignal): Promise<number | "done"> {
  const wanted = { ...asLease(task), p_limit: BATCH_SIZE, p_environment: listEnvironmentProviders() };
  const next = nextSchema.parse(await callFunction("take_embedding_work", wanted));
  if (typeof next === "string") return next === "done" ? next : 0;
  try {
    await embedBatch(task, next, signal);
    return 0;
  } catch (error) {
    if (signal.aborted || AppError.is(error, "not_found")) throw error;
    const problem = explainPause(error);
    const pause = { p_set_id: next.setId, p_problem: inEnglish(problem), p_phrase: problem };
    await callFunction("pause_embedding", { ...asLease(task), ...pause });
    throw error;
  }
}

/** A turn embeds one batch of a base's passages, or deletes vectors that are no longer wanted. */
export const embedding: Work = { name: "embed-knowledge", kind: "embed", concurrency: 3, takeTurn };
