import * as z from "zod";
import { filledParagraphsSchema, idSchema, lineSchema, paragraphsSchema, toStorableText } from "@/lib/core/text/schema";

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

const summaryTypeSchema = z.enum(["video", "collection"]);

export const newClaimSchema = z.object({
  summaryType: summaryTypeSchema.optional(),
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

export const createdClaimsSchema = z.object({ created: z.int(), claimIds: z.array(z.string()) });
export type CreatedClaims = z.output<typeof createdClaimsSchema>;

const optionalText = z.string().nullable();
export const claimSchema = z.object({
  id: z.string(),
  summaryId: z.string(),
  summaryType: summaryTypeSchema,
  text: z.string(),
  gloss: z.array(glossItemSchema),
  parentClaimId: optionalText,
  textSpans: z.array(spanSchema),
  claimerType: optionalText,
  claimerGloss: z.array(glossItemSchema),
  claimRelation: z.array(glossItemSchema),
  claimEventId: optionalText,
  claimTimeId: optionalText,
  claimLocationId: optionalText,
  confidence: z.number().nullable(),
  modelUsed: optionalText,
  extractionStrategy: optionalText,
  notes: optionalText,
  createdBy: optionalText,
  createdAt: z.string(),
  updatedAt: z.string(),
  get subclaims(): z.ZodOptional<z.ZodArray<typeof claimSchema>> {
    // A schema that holds itself needs a name in the OpenAPI document.
    return z.array(claimSchema).optional().meta({ id: "Subclaims" });
  },
});
export type Claim = z.output<typeof claimSchema>;

export const deletionSchema = z.object({ message: z.string() });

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
export const relationsSchema = z.object({ outgoing: z.array(relationSchema), incoming: z.array(relationSchema) });
export type ClaimRelations = z.output<typeof relationsSchema>;

export const extractionOptionsSchema = z.object({
  strategy: z.enum(STRATEGIES).default("sentence-based"),
  maxClaims: z.int().min(1).max(500).default(50),
  minConfidence: confidenceSchema.default(0.5),
  includeAnnotations: z.boolean().default(true),
  includeOntology: z.boolean().default(true),
  ontologyDepth: z.enum(["names-only", "names-and-glosses", "full"]).default("names-only"),
  replaceEarlier: z
    .boolean()
    .default(false)
    .describe(
      "If true, the new claims take the place of those whose `extractionStrategy` is one that `strategy` offers. Their edits and relations go with them. Claims written by hand stay, as do any that change while the job runs. A job that fails or finds nothing deletes nothing.",
    ),
});
export type ExtractionOptions = z.output<typeof extractionOptionsSchema>;

export const startedExtractionSchema = z.object({
  jobId: z.string(),
  status: z.literal("queued"),
  message: z.string(),
});
export type StartedExtraction = z.output<typeof startedExtractionSchema>;

export const extractionStatusSchema = z.object({
  jobId: z.string(),
  state: z.enum(["queued", "active", "completed", "failed"]),
  progress: z.number(),
  result: z.object({ claimIds: z.array(z.string()), count: z.int(), extractionTime: z.number() }).optional(),
  error: z.string().optional(),
  failedReason: z.string().optional(),
  createdAt: z.string(),
  startedAt: z.string().optional(),
  completedAt: z.string().optional(),
  failedAt: z.string().optional(),
});
export type ExtractionStatus = z.output<typeof extractionStatusSchema>;

export const latestExtractionSchema = z.object({ job: extractionStatusSchema.nullable() });
