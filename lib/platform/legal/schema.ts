import * as z from "zod";
import { filledParagraphsSchema, timeSchema } from "@/lib/core/text/schema";
import legal from "@/messages/en/legal";

export const legalKindSchema = z.enum(["terms", "dpa"]);
export type LegalKind = z.output<typeof legalKindSchema>;

/** For the screens of admins, which are in English. */
export const LEGAL_TITLES: Record<LegalKind, string> = legal.titles;

export const legalDocumentSchema = z.object({
  kind: legalKindSchema,
  version: z.number(),
  body: z.string(),
  isReviewed: z.boolean(),
  createdAt: z.string(),
});
export type LegalDocument = z.output<typeof legalDocumentSchema>;
export const acceptedDocumentSchema = legalDocumentSchema.extend({
  acceptance: z.object({ by: z.string(), at: timeSchema }).nullable(),
});
export type AcceptedDocument = z.output<typeof acceptedDocumentSchema>;

export const publishedVersionSchema = legalDocumentSchema.pick({ version: true });
export type PublishedVersion = z.output<typeof publishedVersionSchema>;

const versionSchema = z.int().min(1).max(1_000_000);

/** The versions that were on the screen. */
export const legalVersionsSchema = z.strictObject({ terms: versionSchema, dpa: versionSchema });
export type LegalVersions = z.output<typeof legalVersionsSchema>;

export function versionsOf(documents: LegalDocument[]): LegalVersions {
  return Object.fromEntries(documents.map(({ kind, version }) => [kind, version])) as LegalVersions;
}

export const legalDraftSchema = z.strictObject({
  body: filledParagraphsSchema(100_000),
  isReviewed: z.boolean().default(false),
});
export type LegalDraft = z.output<typeof legalDraftSchema>;
