import { type Phrase, phrase } from "@/lib/core/infra/phrase";
import { isInCatalogue } from "@/lib/core/infra/say-phrase";
import type { Language } from "@/lib/core/language/schema";
import { speakerOf } from "@/lib/core/language/speak";
import { SEARCH_NAME, type ToolPart } from "./schema";

/** A server's own words, and our technical account of its answer, have no phrase. They get an opening sentence. */
function phraseReport({ errorText: report, toolMetadata }: ToolPart): Phrase | undefined {
  if (report === undefined) return undefined;
  return phrase(toolMetadata.isUnknown ? "replies.tools.unknownWith" : "replies.tools.failedWith", { report });
}

/** A call as a person reads it. What is stored, and what the model is told, stays English. */
export function sayCall({ phrase: own, ...call }: ToolPart, language: Language): ToolPart {
  if (language === "en") return call;
  const say = speakerOf(language);
  const isSearch = call.toolName === SEARCH_NAME && !call.toolMetadata.toolId;
  const titled = isSearch ? { ...call, title: say(phrase("replies.tools.searchTitle")) } : call;
  const ending = own && isInCatalogue(own) ? own : phraseReport(call);
  if (!ending) return titled;
  if (call.state === "output-available") return { ...titled, output: say(ending) };
  if (call.state === "output-error") return { ...titled, errorText: say(ending) };
  return { ...titled, approval: call.approval && { ...call.approval, reason: say(ending) } };
}
