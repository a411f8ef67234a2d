import * as z from "zod";
import { modelChoiceSchema } from "@/lib/gateway/models/schema";
import { realModelSchema } from "@/lib/gateway/providers/schema";

/** What the ledger files the embedding of passages and questions under. */
export const EMBEDDING_PURPOSE = "knowledge";

export const embedderChoiceSchema = z.strictObject({
  model: z.union([z.enum(["automatic", "off"]), realModelSchema], 'must be "automatic", "off" or provider/model'),
});
export type EmbedderChoice = z.output<typeof embedderChoiceSchema>;

export const embedderSettingsSchema = z.object({
  model: z.string().describe('"automatic", "off" or a model.'),
  automatic: z.string().nullable().describe("The model that the agency's own keys give, if they give one."),
  available: z.array(modelChoiceSchema).describe("The embedding models that its providers list."),
});
export type EmbedderSettings = z.output<typeof embedderSettingsSchema>;
