import * as z from "zod";
import type { Phrase } from "@/lib/core/language/schema";
import { jsonObjectSchema } from "@/lib/core/text/schema";
import { CALL_STATES } from "./state-order";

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
    isWithheld: z.boolean().describe("In a shared chat: the reader is given neither its input nor its result."),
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
