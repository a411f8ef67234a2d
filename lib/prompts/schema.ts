import { z } from "zod";
import { paragraphsSchema } from "@/lib/text/schema";

export const MAX_PROMPT_CHARACTERS = 32_000;
export const promptSchema = z.strictObject({ prompt: paragraphsSchema(MAX_PROMPT_CHARACTERS) });

/** Version 0 is the empty prompt that every tenant starts with. */
export type LivePrompt = { prompt: string; version: number };
