// How a reply to a widget's visitor differs. They are a stranger, so they learn nothing of models, keys, usage or budgets.
import { type Phrase, phrase } from "@/lib/core/infra/phrase";
import type { Ending } from "./ending";

export const VISITOR_RULES =
  "You are an AI, and are answering a visitor in a small chat window on a website. Keep each reply short. Earlier replies " +
  "in this chat may have been written by a person on the team. You cannot pass a message on, or have someone get in touch, " +
  "unless one of your tools does that.";

export const CANNOT_ANSWER: Phrase = phrase("visitors.errors.cannotAnswer");

export function toVisitorEnding({ status, error, isCutShort }: Ending): Ending {
  if (isCutShort) return { status: "complete", isCutShort };
  return { status, error: error && CANNOT_ANSWER };
}
