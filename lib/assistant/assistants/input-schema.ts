// Kept out of schema.ts, which members' browsers load: checking a model's name takes the list of vendors.
import * as z from "zod";
import { MAX_STARTER_PROMPTS } from "@/lib/agency/brand/schema";
import { pageQuerySchema } from "@/lib/core/paging/schema";
import { idSchema, lineSchema, paragraphsSchema } from "@/lib/core/text/schema";
import { promptTextSchema, publishSchema } from "@/lib/gateway/prompts/schema";
import { isEmbedderName, kindOf, PROVIDERS, realModelSchema, splitModel } from "@/lib/gateway/providers/schema";
import { ASSISTANT_LIMITS } from "./schema";

const chats = (model: string): boolean =>
  PROVIDERS[kindOf(splitModel(model).provider)].chats !== false && !isEmbedderName(model);

const nameSchema = lineSchema(ASSISTANT_LIMITS.name);
const ownerSchema = idSchema.nullable().describe("The client that it is for. Null is every client.");

const fieldsSchema = z
  .strictObject({
    name: nameSchema,
    workspaceId: ownerSchema,
    description: lineSchema(ASSISTANT_LIMITS.description, 0),
    welcomeText: paragraphsSchema(ASSISTANT_LIMITS.welcomeText),
    starterPrompts: z.array(lineSchema(ASSISTANT_LIMITS.starterPrompt)).max(MAX_STARTER_PROMPTS),
    instructions: promptTextSchema,
    model: realModelSchema
      .refine(chats, "must be a model that chats")
      .nullable()
      .describe("Null leaves the choice to the member, as in any chat."),
    knowledgeBaseIds: z.array(idSchema).max(ASSISTANT_LIMITS.knowledgeBases),
    toolServerIds: z.array(idSchema).max(ASSISTANT_LIMITS.toolServers),
    sourcesOnly: z.boolean().describe("It says that it does not know where its sources have no answer."),
    hideSources: z.boolean().describe("Its citations show none of a source's text."),
  })
  .partial();

export const newAssistantSchema = fieldsSchema.extend({ name: nameSchema });
export type NewAssistant = z.output<typeof newAssistantSchema>;

/** New instructions are published as any prompt is, so they take what publishing takes. */
export const assistantChangeSchema = fieldsSchema.extend({
  note: publishSchema.shape.note,
  baseVersion: publishSchema.shape.baseVersion,
  overrideReason: publishSchema.shape.overrideReason,
});
export type AssistantChange = z.output<typeof assistantChangeSchema>;

export const assistantCopySchema = z.strictObject({ workspaceId: ownerSchema, name: nameSchema.optional() });
export type AssistantCopy = z.output<typeof assistantCopySchema>;

export const assistantQuerySchema = pageQuerySchema.extend({
  workspaceId: idSchema.optional().describe("Only this client's own assistants."),
  usableIn: idSchema.optional().describe("Only this client's own, and those that all clients share."),
});
export type AssistantQuery = z.output<typeof assistantQuerySchema>;
