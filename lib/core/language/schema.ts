import * as z from "zod";
import type { Phrase } from "@/lib/core/infra/phrase";
import { LANGUAGES } from "./languages";

export type { Phrase, Wording } from "@/lib/core/infra/phrase";
export type { English } from "@/messages/shapes";
export * from "./languages";

export const languageSchema = z.enum(LANGUAGES);

export const phraseSchema: z.ZodType<Phrase> = z.object({
  key: z.string(),
  values: z.record(z.string(), z.union([z.string(), z.number(), z.lazy(() => phraseSchema)])).optional(),
});
export const wordingSchema = z.union([z.string(), phraseSchema]);
