import * as z from "zod";
import { messageIdSchema } from "@/lib/assistant/chat/schema";
import { MAX_TITLE_CHARACTERS } from "@/lib/assistant/knowledge/schema";
import { pageQuerySchema } from "@/lib/core/paging/schema";
import { filledParagraphsSchema, idSchema, lineSchema, paragraphsSchema } from "@/lib/core/text/schema";
import { activitySchema } from "@/lib/gateway/reports/schema";

export { daysBefore, today } from "./count-days";

export const MAX_REASON_CHARACTERS = 1000;
export const MAX_ANSWER_CHARACTERS = 10_000;

export const insightScopeSchema = z.object({ workspaceId: idSchema.optional(), assistantId: idSchema.optional() });
export type InsightScope = z.output<typeof insightScopeSchema>;

const daySchema = z.iso
  .date({ error: "must be a day such as 2026-03-31", abort: true })
  .startsWith("20", "must be in this century");

export const insightsQuerySchema = insightScopeSchema.extend({
  from: daySchema.optional().describe("The first day, in UTC. By default, the period has 30 days."),
  to: daySchema.optional().describe("The last day. By default, today."),
});
export type InsightsQuery = z.output<typeof insightsQuerySchema>;

export const figuresSchema = activitySchema.extend({
  costUsd: z.string().nullish().describe("What providers charged. Null is not known. Only admins get it."),
  unpricedCalls: z.number().optional().describe("The calls that the cost leaves out."),
});
export type Figures = z.output<typeof figuresSchema>;

export const insightLineSchema = figuresSchema.extend({ id: z.string(), name: z.string() });
export type InsightLine = z.output<typeof insightLineSchema>;

export const insightsSchema = z.object({
  from: z.string(),
  to: z.string(),
  total: figuresSchema,
  days: z.array(figuresSchema.extend({ day: z.string() })).describe("Every day of the period, oldest first."),
  workspaces: z.array(insightLineSchema).describe("The 100 with the most conversations."),
  assistants: z.array(insightLineSchema).describe("The same. An id of zeros stands for all that used no assistant."),
});
export type Insights = z.output<typeof insightsSchema>;

const statusSchema = z.enum(["open", "answered", "dismissed"]);
export type QuestionStatus = z.output<typeof statusSchema>;

export const questionQuerySchema = pageQuerySchema.extend({
  ...insightScopeSchema.shape,
  status: statusSchema.default("open"),
});
export type QuestionQuery = z.output<typeof questionQuerySchema>;

const asked = {
  id: z.string(),
  question: z.string().nullable().describe("Null if a member gave a reason and did not share the exchange."),
  reason: z.string().describe("What a member said was wrong."),
};

export const questionSchema = z.object({
  ...asked,
  status: statusSchema,
  count: z.number().describe("How often it was asked. The wording is the latest."),
  causes: z.object({ uncited: z.number(), thumbsDown: z.number(), handoff: z.number() }),
  lastAskedAt: z.string(),
  workspaceId: z.string(),
  workspaceName: z.string(),
  assistantId: z.string().nullable(),
  assistantName: z.string(),
});
export type Question = z.output<typeof questionSchema>;

const exchangeSchema = z.object({
  ...asked,
  reply: z.string().nullable(),
  askedAt: z.string(),
  conversationId: z.string().nullable().describe("A visitor's chat in the inbox. Null for a member's."),
});
export type Exchange = z.output<typeof exchangeSchema>;

export const questionDetailSchema = z.object({
  exchanges: z.array(exchangeSchema).describe("The last 10 times that it was asked."),
  staffAnswer: z.string().nullable().describe("What staff replied to it in the inbox."),
  bases: z
    .array(z.object({ id: z.string().nullable(), name: z.string(), isForAllClients: z.boolean() }))
    .describe("Where the caller may put an answer. The first is the default, and one with no id would be made."),
});
export type QuestionDetail = z.output<typeof questionDetailSchema>;

export const questionChangeSchema = z.strictObject({ status: statusSchema.exclude(["answered"]) });
export type QuestionChange = z.output<typeof questionChangeSchema>;

export const answerSchema = z.strictObject({
  question: lineSchema(MAX_TITLE_CHARACTERS),
  answer: filledParagraphsSchema(MAX_ANSWER_CHARACTERS),
  knowledgeBaseId: idSchema.optional(),
  forAllClients: z.boolean().default(false).describe("Must be true for a knowledge base of the whole agency."),
});
export type Answer = z.output<typeof answerSchema>;

export const savedAnswerSchema = z.object({
  knowledgeBaseId: z.string(),
  hasTestCase: z.boolean().describe("False if the assistant has as many test cases as it can have."),
});
export type SavedAnswer = z.output<typeof savedAnswerSchema>;

export const feedbackSchema = z.strictObject({
  messageId: messageIdSchema,
  reason: paragraphsSchema(MAX_REASON_CHARACTERS).default(""),
  share: z.boolean().default(false).describe("Lets admins and the manager read this reply and the message before it."),
});
export type Feedback = z.output<typeof feedbackSchema>;
