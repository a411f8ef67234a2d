import type { Briefing } from "@/lib/assistant/citations/briefing";
import { MAX_QUERY_CHARACTERS, type Passage } from "@/lib/assistant/knowledge/schema";
import { searchKnowledge } from "@/lib/assistant/knowledge/search-knowledge";
import { toOutcome } from "@/lib/assistant/tool-servers/to-outcome";
import { type Phrase, phrase } from "@/lib/core/infra/phrase";
import { inEnglish } from "@/lib/core/infra/say-phrase";
import { SEARCH_NAME } from "./schema";
import type { Caller, Tool } from "./tool";

const MAX_PASSAGES = 6;
const DESCRIPTION =
  "Searches your knowledge base again. Use it when the passages that you were given do not hold the answer, with other " +
  "words or for one part of the question. It gives more numbered passages, to be used just as the first ones.";
const QUERY = { type: "string", description: "Words that the answer would contain.", maxLength: MAX_QUERY_CHARACTERS };

/** The member is shown a passage only where the reply cites it. */
function describeFound(passages: Passage[], hideSources: boolean): Phrase {
  const count = passages.length;
  if (count === 0 || hideSources) return phrase("replies.tools.found", { count });
  return phrase("replies.tools.foundIn", {
    count,
    titles: [...new Set(passages.map(({ title }) => title))].join("\n"),
  });
}

/** What it finds joins the briefing, so the reply can cite it. */
export function defineSearch(caller: Caller, briefing: Briefing): Tool {
  const { id: assistantId, knowledgeBaseIds: baseIds, hideSources } = briefing.grounding;
  return {
    name: SEARCH_NAME,
    ownName: SEARCH_NAME,
    title: inEnglish(phrase("replies.tools.searchTitle")),
    description: DESCRIPTION,
    inputSchema: { type: "object", properties: { query: QUERY }, required: ["query"] },
    asksFirst: false,
    async run({ query }, { signal }) {
      const question = String(query).toWellFormed();
      const passages = await searchKnowledge({
        ...caller,
        assistantId,
        baseIds,
        question,
        limit: MAX_PASSAGES,
        signal,
      });
      return { ...toOutcome("done", describeFound(passages, hideSources)), forModel: briefing.addLater(passages) };
    },
  };
}
