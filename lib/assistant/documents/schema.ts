import * as z from "zod";
import { ENCODINGS } from "./reading-limits";

export * from "./reading-limits";

/** How a text file was read that did not say how it is encoded, with a line of it to judge by. */
export const guessSchema = z.object({ encoding: z.enum(ENCODINGS), sample: z.string() });
export type Guess = z.output<typeof guessSchema>;
