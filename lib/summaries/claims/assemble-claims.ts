import type { GlossaryEntry } from "@/lib/summaries/glossary/schema";
import { linkGloss } from "./link-gloss";
import type { ClaimToStore } from "./manage-claims";
import type { DraftClaim } from "./read-extraction";
import { type ExtractionOptions, type GlossItem, MAX_SPAN_CHARACTERS, MAX_SPANS } from "./schema";
import type { QuotedSpan, SourceText, TextPiece } from "./source-text";

export type ExtractedPiece = { piece: TextPiece; drafts: DraftClaim[]; model: string | null };
type Candidate = ClaimToStore & { level: number; confidence: number };

function toReferences(entries: GlossaryEntry[]): GlossItem[] {
  return entries.flatMap(({ id, kind, name }): GlossItem[] => {
    if (kind === "relation") return [];
    return [
      kind === "type"
        ? { type: "typeRef", content: name, refType: "entity", refId: id }
        : { type: "objectRef", content: name, refId: id },
    ];
  });
}

/** A quote that is not in the text gives no span. A claim with none may itself be the summary's words. */
async function findSpans(source: SourceText, { start, text }: TextPiece, draft: DraftClaim): Promise<QuotedSpan[]> {
  const spans = new Map<number, QuotedSpan>();
  async function find(quote: string): Promise<void> {
    const span =
      (await source.locate(quote, start, start + text.length)) ??
      (await source.locate(quote.replace(/[.…]+$/, ""), start, start + text.length));
    if (span && span.quote.length <= MAX_SPAN_CHARACTERS) spans.set(span.charStart, span);
  }
  for (const quote of (draft.quotes ?? []).slice(0, MAX_SPANS)) await find(quote);
  if (spans.size === 0) await find(draft.text);
  return [...spans.values()].sort((a, b) => a.charStart - b.charStart);
}

/** Turns what the model said into claims, parents first. The limits, spans and links are all applied here. */
export async function assembleClaims(
  source: SourceText,
  pieces: ExtractedPiece[],
  entries: GlossaryEntry[],
  options: ExtractionOptions,
): Promise<ClaimToStore[]> {
  const references = toReferences(entries);
  const candidates: (Candidate & { draft: DraftClaim; piece: TextPiece })[] = [];
  const seen = new Set<string>();
  function collect(from: ExtractedPiece, drafts: DraftClaim[], level: number, parentId?: string): void {
    for (const draft of drafts) {
      const { text, confidence } = draft;
      const identity = `${parentId}:${text.toLowerCase()}`;
      if (confidence < options.minConfidence || seen.has(identity)) continue;
      seen.add(identity);
      const id = crypto.randomUUID();
      const fields = { text, confidence, modelUsed: from.model, extractionStrategy: options.strategy };
      candidates.push({ id, parentId, fields, level, confidence, draft, piece: from.piece });
      collect(from, draft.subclaims ?? [], level + 1, id);
    }
  }
  for (const piece of pieces) collect(piece, piece.drafts, 1);

  // Upper levels first, so that no subclaim is kept without its parent.
  const kept = new Set(
    candidates.toSorted((a, b) => a.level - b.level || b.confidence - a.confidence).slice(0, options.maxClaims),
  );
  const claims: ClaimToStore[] = [];
  for (const { id, parentId, fields, draft, piece } of candidates.filter((candidate) => kept.has(candidate))) {
    claims.push({
      id,
      parentId,
      fields: {
        ...fields,
        gloss: linkGloss(draft.text, references),
        textSpans: await findSpans(source, piece, draft),
        claimerType: draft.claimer ? "entity" : null,
        claimerGloss: linkGloss(draft.claimer ?? "", references),
        claimRelation: linkGloss((draft.claimer && draft.claimerVerb) || "", []),
      },
    });
  }
  return claims;
}
