import { z } from "zod";
import { paragraphsSchema } from "@/lib/text/schema";

export const MAX_PROMPT_CHARACTERS = 32_000;
export const promptSchema = z.strictObject({ prompt: paragraphsSchema(MAX_PROMPT_CHARACTERS) });

/** Version 0 is the empty prompt that every tenant starts with. */
export type LivePrompt = { prompt: string; version: number };

/** The numbers of the versions that made a reply. */
export const promptVersionsSchema = z.object({ tenant: z.number(), workspace: z.number() });
export type PromptVersions = z.output<typeof promptVersionsSchema>;

export const VARIABLES = ["brand", "assistant", "member", "workspace", "date"] as const;
/** A backslash before one keeps it as text. */
export const PLACEHOLDER = /(\\?)\{\{ *([\p{L}_][\p{L}\p{N}_. -]{0,60}?) *\}\}/gu;
