import { z } from "zod";
import { phrase, type Wording } from "@/lib/core/infra/phrase";
import { inEnglish } from "@/lib/core/infra/say-phrase";
import { parseJson } from "@/lib/core/text/parse-json";
import { lineSchema } from "@/lib/core/text/schema";
import { MAX_CLAIM_CHARACTERS, MAX_CLAIM_LEVELS } from "./schema";

/** Ends a job for good: another attempt would only cost more. The message is the job's `error`. */
export class ExtractionFailure extends Error {
  /** In English, where it may say more than `wording`. */
  readonly reason: string;
  readonly wording: Wording;

  constructor(message: string, wording: Wording, reason = inEnglish(wording)) {
    super(message);
    this.wording = wording;
    this.reason = reason;
  }
}

const draftSchema = z.object({
  text: lineSchema(MAX_CLAIM_CHARACTERS),
  quotes: z.array(z.string()).nullish(),
  confidence: z.number().min(0).max(1),
  claimer: lineSchema(200, 0).nullish(),
  claimerVerb: lineSchema(200, 0).nullish(),
});
export type DraftClaim = z.output<typeof draftSchema> & { subclaims?: DraftClaim[] | null };

function listOfDrafts(levels: number): z.ZodType<DraftClaim[]> {
  if (levels === 0) return z.array(z.never(`must not be nested over ${MAX_CLAIM_LEVELS} deep`));
  return z.array(draftSchema.extend({ subclaims: listOfDrafts(levels - 1).nullish() }));
}
const outputSchema = z.object({ claims: listOfDrafts(MAX_CLAIM_LEVELS) });

/** A model without structured output may think aloud first, or wrap its JSON in a code fence or a sentence. */
function findJson(reply: string): unknown {
  const text = reply.replace(/^\s*<think>.*?<\/think>/s, "");
  const fenced = text.slice(text.indexOf("\n", text.indexOf("```")), text.lastIndexOf("```"));
  const braced = text.slice(text.indexOf("{"), text.lastIndexOf("}") + 1);
  return [text, fenced, braced].map(parseJson).find((json) => json !== undefined);
}

export function readExtraction(reply: string): DraftClaim[] {
  const json = findJson(reply);
  const parsed = outputSchema.safeParse(Array.isArray(json) ? { claims: json } : json);
  if (parsed.success) return parsed.data.claims;
  if (json === undefined) throw new ExtractionFailure("Malformed model output", phrase("claims.errors.job.notJson"));
  const [issue] = parsed.error.issues;
  const fault = `${issue?.path.join(".") || "its top"} (${issue?.message})`;
  throw new ExtractionFailure(
    "Malformed model output",
    phrase("claims.errors.job.wrongShape"),
    `The model's reply did not follow the schema at ${fault}. Nothing was stored. Try again, or have an admin choose another model for claims.`,
  );
}
