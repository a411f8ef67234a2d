import * as z from "zod";

/** In characters, but for the last two. */
export const ASSISTANT_LIMITS = {
  name: 60,
  description: 300,
  welcomeText: 1000,
  starterPrompt: 200,
  knowledgeBases: 20,
  toolServers: 20,
};

/** What an admin sees of an assistant. */
export const assistantSchema = z.object({
  id: z.string(),
  name: z.string(),
  workspaceId: z.string().nullable(),
  workspaceName: z.string().nullable(),
  description: z.string(),
  welcomeText: z.string(),
  starterPrompts: z.array(z.string()),
  pictureUrl: z.string().nullable(),
  instructions: z.string(),
  version: z.number().describe("The live version of its instructions, or 0 for none."),
  model: z.string().nullable(),
  knowledgeBaseIds: z.array(z.string()),
  toolServerIds: z.array(z.string()),
  sourcesOnly: z.boolean(),
  hideSources: z.boolean(),
  createdAt: z.string(),
});
export type Assistant = z.output<typeof assistantSchema>;

/** What a member sees of one. */
const assistantCardSchema = assistantSchema.pick({
  id: true,
  name: true,
  description: true,
  welcomeText: true,
  starterPrompts: true,
  pictureUrl: true,
});
export type AssistantCard = z.output<typeof assistantCardSchema>;

export const offeredAssistantSchema = assistantCardSchema.extend({
  hasOwnModel: z.boolean().describe("It answers with a model of the admin's choice, whichever the member asks for."),
});
export type OfferedAssistant = z.output<typeof offeredAssistantSchema>;

export const assistantMenuSchema = z.object({ assistants: z.array(offeredAssistantSchema) });

/** What a call needs to know of an assistant's knowledge. */
export type Grounding = Pick<Assistant, "id" | "knowledgeBaseIds" | "sourcesOnly" | "hideSources"> & {
  /** A widget's visitor is shown the passages that are cited, and is never given a whole file. */
  hideFiles?: boolean;
};
