import * as z from "zod";
import type { Phrase } from "@/lib/core/language/schema";
import { jsonObjectSchema } from "@/lib/core/text/schema";

/** The built-in tool, which searches an assistant's knowledge again. */
export const SEARCH_NAME = "search_knowledge";

/** In order: a call only ever moves to a later state, and the last three end it. */
export const CALL_STATES = [
  "input-available",
  "approval-requested",
  "approval-responded",
  "output-available",
  "output-error",
  "output-denied",
] as const;

const factsSchema = z
  .object({
    toolId: z.string().describe("Absent for the search of an assistant's knowledge, and for a tool that is not there."),
    version: z.string().describe("An approval holds only for this definition of the tool."),
    serverId: z.string(),
    serverName: z.string(),
    description: z.string().describe("What the tool does, for the person who is asked."),
    labels: z.record(z.string(), z.string()).describe("Plain names for the fields of its input."),
    isUnknown: z.boolean().describe("It was begun and no answer came, so it may or may not have run."),
    needsSignIn: z.boolean().describe("The member must first sign in to its server."),
  })
  .partial();

/** One call of a tool, as the AI SDK has it. */
export const toolPartSchema = z.object({
  type: z.literal("dynamic-tool"),
  toolCallId: z.string(),
  toolName: z.string().describe("As the model calls it."),
  title: z.string(),
  state: z.enum(CALL_STATES),
  input: jsonObjectSchema,
  output: z.string().optional(),
  errorText: z.string().optional(),
  approval: z.object({ id: z.string(), approved: z.boolean().optional(), reason: z.string().optional() }).optional(),
  toolMetadata: factsSchema,
});
/** `phrase` says how the call ended, where the words are ours. It is stored, and `sayCall` takes it out for a reader. */
export type ToolPart = z.output<typeof toolPartSchema> & { phrase?: Phrase };

export const isToolPart = (part: { type: string }): part is ToolPart => part.type === "dynamic-tool";

export const isAwaitingApproval = (part: ToolPart): boolean => part.state === "approval-requested";

/** It is about to run, or is running. */
export const isDue = ({ state, approval }: ToolPart): boolean =>
  state === "input-available" || (state === "approval-responded" && approval?.approved === true);
