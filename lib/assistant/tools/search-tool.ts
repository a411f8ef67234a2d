import type { Briefing } from "@/lib/assistant/citations/briefing";
import { MAX_QUERY_CHARACTERS, type Passage } from "@/lib/assistant/knowledge/schema";
import { searchKnowledge } from "@/lib/assistant/knowledge/search-knowledge";
import { SEARCH_NAME } from "./schema";
import type { Caller, Tool } from "./tool";

const MAX_PASSAGES = 6;
const DESCRIPTION =
  "Searches your knowledge base again. Use it when the passages that you were given do not hold the answer, with other " +
  "words or for one part of the question. It gives more numbered passages, to be used just as the first ones.";
const QUERY = { type: "string", description: "Words that the answer would contain.", maxLength: MAX_QUERY_CHARACTERS };

/** The member is shown a passage only where the reply cites it. */
function describeFound(passages: Passage[], hideSources: boolean): string {
  if (passages.length === 0) return "No passage was found.";
  const found = `Found ${passages.length} ${passages.length === 1 ? "passage" : "passages"}`;
  return hideSources ? `${found}.` : [`${found} in:`, ...new Set(passages.map(({ title }) => title))].join("\n");
}

/** What it finds joins the briefing, so the reply can cite it. */
export function defineSearch(caller: Caller, briefing: Briefing): Tool {
  const { id: assistantId, knowledgeBaseIds: baseIds, hideSources } = briefing.grounding;
  return {
    name: SEARCH_NAME,
    ownName: SEARCH_NAME,
    title: "Search the knowledge base",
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
      return { status: "done", text: describeFound(passages, hideSources), forModel: briefing.addLater(passages) };
    },
  };
}
