import type { Phrase } from "@/lib/core/infra/phrase";
import { inEnglish } from "@/lib/core/infra/say-phrase";
import type { ToolOutcome } from "./schema";

/** An outcome in our own words. The model is told them in English. */
export function toOutcome(status: ToolOutcome["status"], phrase: Phrase): ToolOutcome {
  return { status, text: inEnglish(phrase), phrase };
}
