import { readDocument } from "@/lib/assistant/documents/read-document";
import { startWork } from "@/lib/assistant/knowledge/knowledge-jobs";
import { limitKnowledgeRate } from "@/lib/assistant/knowledge/limit-knowledge-rate";
import { MAX_SOURCE_CHARACTERS, MAX_SOURCES_AT_ONCE } from "@/lib/assistant/knowledge/schema";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { AppError, fieldError } from "@/lib/core/infra/errors";
import { joinSentences, phrase } from "@/lib/core/infra/phrase";
import { sayToCaller } from "@/lib/core/language/speak";
import { listPairs } from "./list-pairs";
import { type ImportQuery, type ImportReport, type Pair, type PairCounts, pairCountsSchema } from "./schema";

type ImportRequest = ImportQuery & { bytes: Buffer; signal: AbortSignal };

const SAMPLE_PAIRS = 3;

async function storePairs(
  context: MemberContext,
  baseId: string,
  pairs: Pair[],
  isPreview: boolean,
): Promise<PairCounts> {
  const total = { added: 0, changed: 0, unchanged: 0 };
  const base = { ...asActor(context), p_base_id: baseId, p_is_preview: isPreview };
  for (let done = 0; done < pairs.length; done += MAX_SOURCES_AT_ONCE) {
    const batch = { ...base, p_pairs: pairs.slice(done, done + MAX_SOURCES_AT_ONCE) };
    const stored = await callFunction("import_knowledge_pairs", batch).catch((error: unknown) => {
      if (done === 0 || !AppError.is(error, "knowledge_full")) throw error;
      throw new AppError(
        "knowledge_full",
        phrase("knowledge.errors.import.partly", { refusal: phrase("knowledge.errors.changes.noRoom"), count: done }),
      );
    });
    const counts = pairCountsSchema.parse(stored);
    for (const kind of pairCountsSchema.keyof().options) total[kind] += counts[kind];
    if (!isPreview) await startWork();
  }
  return total;
}

/** A question that the base has already takes the file's answer, so importing a file again doubles nothing. */
export async function importPairs(
  context: MemberContext,
  baseId: string,
  request: ImportRequest,
): Promise<ImportReport> {
  const { bytes, name, encoding, signal, preview } = request;
  if (request.questionColumn && request.questionColumn === request.answerColumn)
    throw fieldError("answerColumn", phrase("knowledge.errors.import.sameColumn"));
  await limitKnowledgeRate(context, "change");
  await callFunction("check_knowledge_base", { ...asActor(context), p_id: baseId });

  const sender = { tenantId: context.tenant.id, memberId: context.member.id };
  const options = { asTables: true, withOcr: false, maxCharacters: MAX_SOURCE_CHARACTERS, maxViews: 0 };
  const reading = await readDocument(sender, { bytes, name, encoding, signal, ...options });
  if ("refusal" in reading) throw fieldError("file", joinSentences(...reading.refusal));
  const { pairs, skipped, sheets, notes } = listPairs(reading.tables ?? [], request);
  if (sheets.length === 0) throw fieldError("file", phrase("knowledge.errors.import.noColumns"));

  return {
    ...(await storePairs(context, baseId, pairs, preview)),
    sample: pairs.slice(0, SAMPLE_PAIRS),
    skipped: skipped.map((row) => ({ ...row, reason: sayToCaller(row.reason) })),
    sheets,
    notes: [...reading.notes, ...notes].map(sayToCaller),
    guess: reading.guess,
  };
}
