import { z } from "zod";
import { payerSchema } from "@/lib/gateway/keys/schema";

/** A model that may answer, with the key that would pay, as `private.route_models` gives it. */
export const candidateSchema = z.object({
  model: z.string(),
  /** How members know it; null for a fallback that they are not offered. */
  publicId: z.string().nullable(),
  /** A budget, cap or allowance applies, so each attempt must reserve first. */
  isLimited: z.boolean(),
  payer: payerSchema,
});
export type Candidate = z.output<typeof candidateSchema>;
