import * as z from "zod";
import { pageQuerySchema } from "@/lib/core/paging/schema";
import { filledParagraphsSchema, idSchema, lineSchema } from "@/lib/core/text/schema";

export const MAX_SOURCES_AT_ONCE = 500;
export const MAX_SOURCES_BYTES = 4 * 2 ** 20;
export const MAX_SOURCE_FILE_BYTES = 20 * 2 ** 20;
/** About 1,500 pages. */
export const MAX_SOURCE_CHARACTERS = 5_000_000;
export const MAX_TITLE_CHARACTERS = 1000;
export const MAX_QUERY_CHARACTERS = 2000;
export const DEFAULT_REFRESH_DAYS = 7;

const nameSchema = lineSchema(100);
export const newBaseSchema = z.strictObject({ name: nameSchema, workspaceId: idSchema.nullish() });
export type NewBase = z.output<typeof newBaseSchema>;
export const baseChangeSchema = z.strictObject({ name: nameSchema });
export type BaseChange = z.output<typeof baseChangeSchema>;

export const baseQuerySchema = pageQuerySchema.extend({
  workspaceId: idSchema.optional().describe("Only this client's bases."),
  usableIn: z
    .union([idSchema, z.literal("agency")])
    .optional()
    .describe("Only those that an assistant of this client, or of the whole agency, may use."),
});
export type BaseQuery = z.output<typeof baseQuerySchema>;

/** How many sources have each status. A site counts as its pages, and also as itself while it is not ready. */
const countsSchema = z.object({ ready: z.number(), pending: z.number(), failed: z.number() });

/** How far search by meaning has got in a base. Search by keywords works in every state. */
const meaningSchema = z.object({
  state: z.enum(["off", "indexing", "paused", "ready"]).describe("Off if the base has no embedding model."),
  embedded: z.number().describe("How many of the base's passages the model has embedded."),
  problem: z.string().nullable().describe("Why it is paused. It resumes by itself."),
});

export const baseSchema = z.object({
  id: z.string(),
  name: z.string(),
  workspaceId: z.string().nullable(),
  workspaceName: z.string().nullable(),
  ...countsSchema.shape,
  passages: z.number(),
  bytes: z.number(),
  meaning: meaningSchema,
  createdAt: z.string(),
});
export type Base = z.output<typeof baseSchema>;

const titleSchema = lineSchema(MAX_TITLE_CHARACTERS);
const textSchema = filledParagraphsSchema(MAX_SOURCE_CHARACTERS);
const refreshSchema = z.int().min(1).max(365).nullable().describe("Days between fetches. Null is never again.");

const newSourceSchema = z.union(
  [
    z.strictObject({ title: lineSchema(MAX_TITLE_CHARACTERS, 0).optional(), text: textSchema }),
    z.strictObject({ question: titleSchema, answer: textSchema }),
    z.strictObject({ url: z.string().max(2000), crawl: z.boolean().optional(), refreshDays: refreshSchema.optional() }),
  ],
  "must be { title, text }, { question, answer } or { url, crawl }",
);
export type NewSource = z.output<typeof newSourceSchema>;
export const newSourcesSchema = z.strictObject({ sources: z.array(newSourceSchema).min(1).max(MAX_SOURCES_AT_ONCE) });

/** For a pair, `title` is the question and `text` the answer. */
export const sourceChangeSchema = z.strictObject({
  title: titleSchema.optional(),
  text: textSchema.optional(),
  refreshDays: refreshSchema.optional(),
});
export type SourceChange = z.output<typeof sourceChangeSchema>;

export const fileQuerySchema = z.object({ name: lineSchema(200) });
export const sourceParamsSchema = z.object({ id: idSchema, source: idSchema });
export type SourceParams = z.output<typeof sourceParamsSchema>;

const statusSchema = z.enum(["pending", "ready", "failed"]);
export const acceptedSourceSchema = z.object({ id: z.string(), status: statusSchema });
export type AcceptedSource = z.output<typeof acceptedSourceSchema>;

export const sourceQuerySchema = pageQuerySchema.extend({
  siteId: idSchema.optional().describe("The pages of this site. They are otherwise listed only for `q` or `status`."),
  status: statusSchema.optional(),
});
export type SourceQuery = z.output<typeof sourceQuerySchema>;

export const sourceKindSchema = z.enum(["text", "pair", "file", "page", "site"]);

export const sourceSchema = z.object({
  id: z.string(),
  kind: sourceKindSchema,
  title: z.string(),
  url: z.string().nullable(),
  siteId: z.string().nullable(),
  status: statusSchema,
  stage: z.enum(["fetching", "reading", "indexing"]).nullable().describe("What a pending source waits for."),
  error: z.string().nullable(),
  notes: z.array(z.string()).describe("What was left out, or may have been misread."),
  passages: z.number().describe("How many search finds. A source keeps its old ones until their successors are ready."),
  bytes: z.number(),
  pages: countsSchema.nullable().describe("For a site."),
  refreshDays: z.number().nullable(),
  createdAt: z.string(),
  updatedAt: z.string(),
});
export type Source = z.output<typeof sourceSchema>;

export const sourceDetailSchema = sourceSchema.extend({
  text: z
    .string()
    .nullable()
    .describe("The whole of a text or an answer. Of any other source, the start of what was read."),
});
export type SourceDetail = z.output<typeof sourceDetailSchema>;

export const searchSchema = z.strictObject({
  query: filledParagraphsSchema(MAX_QUERY_CHARACTERS),
  limit: z.int().min(1).max(100).default(10),
});
export type Search = z.output<typeof searchSchema>;

export const passageSchema = z.object({
  id: z.number(),
  sourceId: z.string(),
  kind: sourceKindSchema,
  title: z.string(),
  text: z.string(),
  page: z.number().optional(),
  slide: z.number().optional(),
  sheet: z.string().optional(),
  url: z.string().optional(),
  score: z.number().describe("Says only which of one search's passages is the better."),
});
export type Passage = z.output<typeof passageSchema>;

/** Such as "Page 3". */
export function describePlace({ page, slide, sheet }: Pick<Passage, "page" | "slide" | "sheet">): string | undefined {
  if (page !== undefined) return `Page ${page}`;
  if (slide !== undefined) return `Slide ${slide}`;
  return sheet === undefined ? undefined : `Sheet ${sheet}`;
}

/** In bytes. A null limit is none. */
export const quotaSchema = z.object({ used: z.number(), limit: z.number().nullable() });
export type Quota = z.output<typeof quotaSchema>;

export type { EmbedderSettings } from "./meaning/schema";
