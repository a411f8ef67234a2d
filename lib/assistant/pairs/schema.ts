import * as z from "zod";
import { ENCODINGS, guessSchema, MAX_TABLE_COLUMNS } from "@/lib/assistant/documents/schema";
import { lineSchema } from "@/lib/core/text/schema";

const columnSchema = z.coerce.number().int().min(1).max(MAX_TABLE_COLUMNS).optional().describe("Counted from 1.");

/** What is not given is found in the file. What is given holds for every sheet. */
export const importQuerySchema = z.object({
  name: lineSchema(200).default("file"),
  preview: z.stringbool().default(false).describe("Says what would be imported, and changes nothing."),
  questionColumn: columnSchema,
  answerColumn: columnSchema,
  hasHeadings: z.stringbool().optional(),
  encoding: z.enum(ENCODINGS).optional(),
});
export type ImportQuery = z.output<typeof importQuerySchema>;

const pairSchema = z.object({ question: z.string(), answer: z.string() });
export type Pair = z.output<typeof pairSchema>;

const skippedRowSchema = z.object({ sheet: z.string().optional(), row: z.number(), reason: z.string() });
export type SkippedRow = z.output<typeof skippedRowSchema>;

const sheetLayoutSchema = z.object({
  sheet: z.string().optional(),
  columns: z.array(z.string()).describe("The headings, or else the start of each cell of the first pair's row."),
  questionColumn: z.number(),
  answerColumn: z.number(),
  hasHeadings: z.boolean(),
  isGuessed: z.boolean().describe("No headings named both columns, so they were told apart by what is in them."),
});
export type SheetLayout = z.output<typeof sheetLayoutSchema>;

export const pairCountsSchema = z.object({
  added: z.number(),
  changed: z.number().describe("Questions that the base had, with another answer."),
  unchanged: z.number(),
});
export type PairCounts = z.output<typeof pairCountsSchema>;

export const importReportSchema = pairCountsSchema.extend({
  sample: z.array(pairSchema).describe("The first few pairs."),
  skipped: z.array(skippedRowSchema),
  sheets: z.array(sheetLayoutSchema),
  notes: z.array(z.string()),
  guess: guessSchema.optional(),
});
export type ImportReport = z.output<typeof importReportSchema>;
