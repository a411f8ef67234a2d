import { matchSearch } from "@/lib/core/text/fold-for-search";

export type ClaimFilter = { minConfidence?: number; search?: string; strategy?: string; model?: string };

// schema.ts hands this file to the browser, so this file names the fields that it reads instead of importing Claim.
type Matchable = {
  text: string;
  gloss: { content: string }[];
  confidence: number | null;
  extractionStrategy: string | null;
  modelUsed: string | null;
};
type Nested<Claim> = { id: string; parentClaimId: string | null; subclaims?: Claim[] };

function isMatch(claim: Matchable, { minConfidence, search, strategy, model }: ClaimFilter): boolean {
  if (minConfidence && (claim.confidence ?? 0) < minConfidence) return false;
  if (strategy && claim.extractionStrategy !== strategy) return false;
  if (model && claim.modelUsed !== model && !claim.modelUsed?.endsWith(`/${model}`)) return false;
  const texts = [claim.text, claim.gloss.map(({ content }) => content).join("")];
  return !search || texts.some(matchSearch(search));
}

/** Keeps only what matches. A match under a claim that does not match takes that claim's place, and so is still found. */
export function filterClaims<Claim extends Matchable & Nested<Claim>>(claims: Claim[], filter: ClaimFilter): Claim[] {
  return claims.flatMap((claim) => {
    const subclaims = claim.subclaims && filterClaims(claim.subclaims, filter);
    return isMatch(claim, filter) ? [{ ...claim, subclaims }] : (subclaims ?? []);
  });
}

/** The roots are the claims whose parent is not in the list. */
export function nestClaims<Claim extends Nested<Claim>>(claims: Claim[]): Claim[] {
  const nodes = new Map(claims.map((claim) => [claim.id, { ...claim, subclaims: [] as Claim[] }]));
  const roots: Claim[] = [];
  for (const node of nodes.values()) (nodes.get(node.parentClaimId ?? "")?.subclaims ?? roots).push(node);
  return roots;
}

export function flattenClaims<Claim extends Nested<Claim>>(claims: Claim[]): Claim[] {
  return claims.flatMap((claim) => [claim, ...flattenClaims(claim.subclaims ?? [])]);
}
