import * as z from "zod";
import { paragraphsSchema } from "@/lib/core/text/schema";

export const MAX_INSTRUCTIONS_CHARACTERS = 3000;

export const instructionsInputSchema = z.strictObject({
  instructions: paragraphsSchema(MAX_INSTRUCTIONS_CHARACTERS),
});

export const instructionsSchema = z.object({ instructions: z.string() });
export type Instructions = z.output<typeof instructionsSchema>;
