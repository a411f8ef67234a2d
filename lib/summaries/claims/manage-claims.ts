import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { seesAssistantOnly } from "@/lib/core/auth/schema";
import { callFunction } from "@/lib/core/infra/database";
import { AppError, fieldError } from "@/lib/core/infra/errors";
import { phrase } from "@/lib/core/infra/phrase";
import { linkGloss } from "./link-gloss";
import {
  type Claim,
  type ClaimChange,
  type ClaimQuery,
  type CreatedClaims,
  filterClaims,
  MAX_SPAN_CHARACTERS,
  type NewClaim,
  nestClaims,
  type TextSpan,
  timestampSchema,
} from "./schema";
import { type QuotedSpan, SourceText } from "./source-text";

type StoredFields = Omit<ClaimChange, "parentClaimId" | "textSpans"> & { textSpans?: QuotedSpan[] };
export type ClaimToStore = { id: string; parentId?: string | null; fields: StoredFields };
type StoredClaim = Pick<
  Claim,
  "id" | "summaryId" | "summaryType" | "text" | "gloss" | "parentClaimId" | "createdBy" | "createdAt" | "updatedAt"
> &
  StoredFields;
/** The fields were checked on their way in, and only this module's functions write them. */
type Loaded = { text: string; claims: StoredClaim[] };

const UNSET = {
  claimerType: null,
  claimEventId: null,
  claimTimeId: null,
  claimLocationId: null,
  confidence: null,
  modelUsed: null,
  extractionStrategy: null,
  notes: null,
};

/** Spans are checked against the summary as it is now, so that no edit can leave one on the wrong words. */
async function toTree(reader: MemberContext, source: SourceText, stored: StoredClaim[]): Promise<Claim[]> {
  const claims: Claim[] = [];
  for (const claim of stored) {
    claims.push({
      ...UNSET,
      ...claim,
      ...(seesAssistantOnly(reader) && { modelUsed: null }),
      claimerGloss: claim.claimerGloss ?? [],
      claimRelation: claim.claimRelation ?? [],
      textSpans: (await source.follow(claim.textSpans ?? [])).map(({ quote: _, ...span }) => span),
      createdAt: timestampSchema.parse(claim.createdAt),
      updatedAt: timestampSchema.parse(claim.updatedAt),
    });
  }
  return nestClaims(claims);
}

function quoteSpans(source: SourceText, spans: TextSpan[], field: string): QuotedSpan[] {
  return spans.map(({ charStart, charEnd, sentenceIndex }, index) => {
    if (charStart >= source.text.length)
      throw fieldError(
        `${field}.${index}.charStart`,
        phrase("claims.errors.spanOutside", { length: source.text.length }),
      );
    const span = source.cover(charStart, charEnd);
    if (span.quote.length > MAX_SPAN_CHARACTERS)
      throw fieldError(`${field}.${index}`, phrase("claims.errors.spanTooLong"));
    return { ...span, sentenceIndex: sentenceIndex ?? span.sentenceIndex };
  });
}

async function loadClaim(context: MemberContext, id: string): Promise<{ claim: Claim; source: SourceText }> {
  const loaded = (await callFunction("get_claim", { ...asActor(context), p_id: id })) as Loaded;
  const source = new SourceText(loaded.text);
  const [claim] = await toTree(context, source, loaded.claims);
  if (!claim) throw new AppError("not_found", "Claim not found");
  return { claim, source };
}

export async function getClaim(context: MemberContext, id: string): Promise<Claim> {
  return (await loadClaim(context, id)).claim;
}

export async function listClaims(context: MemberContext, summaryId: string, query: ClaimQuery): Promise<Claim[]> {
  const loaded = (await callFunction("list_claims", { ...asActor(context), p_summary_id: summaryId })) as Loaded;
  const roots = await toTree(context, new SourceText(loaded.text), loaded.claims);
  return filterClaims(query.includeSubclaims ? roots : roots.map(({ subclaims: _, ...root }) => root), query);
}

async function storeClaims(
  context: MemberContext,
  summaryId: string,
  claims: NewClaim[],
  pathOf: (index: number) => string,
): Promise<string[]> {
  const summary = { ...asActor(context), p_summary_id: summaryId };
  const { text } = (await callFunction("list_claims", { ...summary, p_with_claims: false })) as Loaded;
  const source = new SourceText(text);
  const rows = claims.map(
    ({ parentClaimId, textSpans, gloss, ...fields }, index): ClaimToStore => ({
      id: crypto.randomUUID(),
      parentId: parentClaimId,
      fields: {
        ...fields,
        gloss: gloss ?? linkGloss(fields.text, []),
        textSpans: quoteSpans(source, textSpans ?? [], `${pathOf(index)}textSpans`),
      },
    }),
  );
  await callFunction("create_claims", { ...summary, p_claims: rows });
  return rows.map(({ id }) => id);
}

export async function createClaim(context: MemberContext, summaryId: string, claim: NewClaim): Promise<Claim> {
  const [id = ""] = await storeClaims(context, summaryId, [claim], () => "");
  return getClaim(context, id);
}

/** All or nothing. */
export async function createClaims(
  context: MemberContext,
  summaryId: string,
  claims: NewClaim[],
): Promise<CreatedClaims> {
  const claimIds = await storeClaims(context, summaryId, claims, (index) => `claims.${index}.`);
  return { created: claimIds.length, claimIds };
}

/** A new text without a gloss gets one, which keeps those of the old references whose words are still in it. */
export async function updateClaim(context: MemberContext, id: string, change: ClaimChange): Promise<Claim> {
  const { claim, source } = await loadClaim(context, id);
  const { parentClaimId, textSpans, ...rest } = change;
  const fields: StoredFields = rest;
  if (textSpans !== undefined) fields.textSpans = quoteSpans(source, textSpans ?? [], "textSpans");
  if (fields.text && fields.text !== claim.text)
    fields.gloss ??= linkGloss(
      fields.text,
      claim.gloss.filter(({ type }) => type !== "text"),
    );
  await callFunction("update_claim", { ...asActor(context), p_id: id, p_change: { fields, parentId: parentClaimId } });
  return getClaim(context, id);
}

// The two messages keep one form for every count, because programs read the number out of them.

export async function deleteClaim(context: MemberContext, id: string): Promise<{ message: string }> {
  const count = await callFunction("delete_claim", { ...asActor(context), p_id: id });
  return { message: `Claim and ${count} subclaims deleted successfully` };
}

export async function deleteSummaryClaims(context: MemberContext, summaryId: string): Promise<{ message: string }> {
  const count = await callFunction("delete_summary_claims", { ...asActor(context), p_summary_id: summaryId });
  return { message: `Deleted ${count} claims successfully` };
}
