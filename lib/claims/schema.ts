import * as z from "zod";
import { filledParagraphsSchema, idSchema, lineSchema, paragraphsSchema, toStorableText } from "@/lib/text/schema";

export * from "./arrange-claims";

export const STRATEGIES = ["sentence-based", "semantic-units", "hierarchical"] as const;
export type ExtractionStrategy = (typeof STRATEGIES)[number];
export const MAX_CLAIM_CHARACTERS = 2000;
export const MAX_CLAIM_LEVELS = 6;
export const MAX_SPANS = 10;
export const MAX_SPAN_CHARACTERS = 2000;

const BETWEEN = "must be between 0 and 1";
const confidenceSchema = z.number().min(0, BETWEEN).max(1, BETWEEN);
const labelSchema = lineSchema(200, 0).nullish();
const notesSchema = paragraphsSchema(2000).nullish();

const glossItemSchema = z.object({
  type: z.enum(["text", "typeRef", "objectRef", "annotationRef", "claimRef"]),
  // Not trimmed: the items of a gloss are read end to end.
  content: z.string().max(MAX_CLAIM_CHARACTERS).transform(toStorableText),
  refType: lineSchema(200, 0).optional(),
  refPersonaId: labelSchema,
  refClaimId: lineSchema(200).optional(),
  /** The glossary entry that these words name. */
  refId: idSchema.optional(),
});
export type GlossItem = z.output<typeof glossItemSchema>;
const glossSchema = z
  .array(glossItemSchema)
  .max(100)
  .refine(
    (items) => items.reduce((sum, { content }) => sum + content.length, 0) <= 4000,
    "must have at most 4,000 characters in all",
  );

const spanSchema = z
  .object({ sentenceIndex: z.int().min(0).optional(), charStart: z.int().min(0), charEnd: z.int().min(0) })
  .refine(({ charStart, charEnd }) => charEnd > charStart, {
    path: ["charEnd"],
    message: "must be greater than charStart",
  });
export type TextSpan = z.output<typeof spanSchema>;

export const newClaimSchema = z.object({
  summaryType: z.enum(["video", "collection"]).optional(),
  text: filledParagraphsSchema(MAX_CLAIM_CHARACTERS),
  gloss: glossSchema.optional(),
  parentClaimId: idSchema.nullish(),
  textSpans: z.array(spanSchema).max(MAX_SPANS).nullish(),
  claimerType: labelSchema,
  claimerGloss: glossSchema.nullish(),
  claimRelation: glossSchema.nullish(),
  claimEventId: labelSchema,
  claimTimeId: labelSchema,
  claimLocationId: labelSchema,
  confidence: confidenceSchema.nullish(),
  modelUsed: labelSchema,
  extractionStrategy: labelSchema,
  notes: notesSchema,
});
export type NewClaim = z.output<typeof newClaimSchema>;
export const claimChangeSchema = newClaimSchema.partial();
export type ClaimChange = z.output<typeof claimChangeSchema>;
export const bulkClaimsSchema = z.object({ claims: z.array(newClaimSchema).min(1).max(200) });

export type Claim = {
  id: string;
  summaryId: string;
  summaryType: "video" | "collection";
  text: string;
  gloss: GlossItem[];
  parentClaimId: string | null;
  textSpans: TextSpan[];
  claimerType: string | null;
  claimerGloss: GlossItem[];
  claimRelation: GlossItem[];
  claimEventId: string | null;
  claimTimeId: string | null;
  claimLocationId: string | null;
  confidence: number | null;
  modelUsed: string | null;
  extractionStrategy: string | null;
  notes: string | null;
  createdBy: string | null;
  createdAt: string;
  updatedAt: string;
  subclaims?: Claim[];
};

export const claimQuerySchema = z.object({
  includeSubclaims: z.stringbool("must be true or false").default(true),
  minConfidence: z.coerce.number(BETWEEN).pipe(confidenceSchema).optional(),
  search: z.string().max(MAX_CLAIM_CHARACTERS).optional(),
  strategy: z.string().max(200).optional(),
  model: z.string().max(200).optional(),
});
export type ClaimQuery = z.output<typeof claimQuerySchema>;

/** An id that is no UUID names nothing, so it gets the same 404 as any other unknown id. */
export const claimParamsSchema = z.object({ id: idSchema.catch("00000000-0000-0000-0000-000000000000") });

export const newRelationSchema = z.object({
  targetClaimId: idSchema,
  relationTypeId: lineSchema(200),
  confidence: confidenceSchema.nullish(),
  notes: notesSchema,
});
export type NewRelation = z.output<typeof newRelationSchema>;

export const timestampSchema = z.string().transform((time) => new Date(time).toISOString());

export const relationSchema = z.object({
  id: z.string(),
  sourceClaimId: z.string(),
  targetClaimId: z.string(),
  relationTypeId: z.string(),
  confidence: z.number().nullable(),
  notes: z.string().nullable(),
  createdAt: timestampSchema,
  updatedAt: timestampSchema,
});
export type ClaimRelation = z.output<typeof relationSchema>;
export type ClaimRelations = { outgoing: ClaimRelation[]; incoming: ClaimRelation[] };

export const extractionOptionsSchema = z.object({
  strategy: z.enum(STRATEGIES).default("sentence-based"),
  maxClaims: z.int().min(1).max(500).default(50),
  minConfidence: confidenceSchema.default(0.5),
  includeAnnotations: z.boolean().default(true),
  includeOntology: z.boolean().default(true),
  ontologyDepth: z.enum(["names-only", "names-and-glosses", "full"]).default("names-only"),
});
export type ExtractionOptions = z.output<typeof extractionOptionsSchema>;

export type ExtractionStatus = {
  jobId: string;
  state: "queued" | "active" | "completed" | "failed";
  progress: number;
  result?: { claimIds: string[]; count: number; extractionTime: number };
  error?: string;
  failedReason?: string;
  createdAt: string;
  startedAt?: string;
  completedAt?: string;
  failedAt?: string;
};
