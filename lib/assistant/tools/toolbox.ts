import { createHash } from "node:crypto";
import type { Briefing } from "@/lib/assistant/citations/briefing";
import { NOT_RUN } from "@/lib/assistant/tool-servers/dispatch-tool";
import { listOfferedTools } from "@/lib/assistant/tool-servers/offer-tools";
import { runTool } from "@/lib/assistant/tool-servers/run-tool";
import type { OfferedTool } from "@/lib/assistant/tool-servers/schema";
import type { Route } from "@/lib/gateway/generation/route-call";
import { SEARCH_NAME } from "./schema";
import { defineSearch } from "./search-tool";
import type { Caller, Tool } from "./tool";

/** What every provider takes as a tool's name. MCP also allows dots, and twice the length. */
const SAFE_NAME = /^[A-Za-z_][\w-]{0,63}$/;

/** A tool keeps its own name if it can. Any other name is the same on every turn, since history holds it. */
function nameForModel({ name, serverId }: OfferedTool, taken: string[]): string {
  if (SAFE_NAME.test(name) && taken.indexOf(name) === taken.lastIndexOf(name)) return name;
  const readable = name.replace(/[^\w-]+/g, "_").replace(/^(?![A-Za-z_])/, "_");
  return `${readable.slice(0, 55)}_${createHash("sha256").update(`${serverId} ${name}`).digest("hex").slice(0, 8)}`;
}

function convertOffered(caller: Caller & { assistantId: string }, offered: OfferedTool, taken: string[]): Tool {
  const { id: toolId, version, serverId, serverName, title, description, inputSchema, policy } = offered;
  const name = nameForModel(offered, taken);
  return {
    name,
    ownName: offered.name,
    title,
    // Two servers may have a tool of one name, and then the model must be able to tell them apart.
    description: name === offered.name ? description : `${description} (From ${serverName}.)`.trim(),
    inputSchema,
    asksFirst: policy === "ask",
    origin: { toolId, version, serverId, serverName },
    findProblem: offered.findProblem,
    run: (input, options) => runTool(caller, offered, input, options),
  };
}

/** A server's name may be the agency's or a vendor's, and why it turned a call away is no business of a stranger's. */
function hideServer(tool: Tool, { id: toolId, version, serverId, description }: OfferedTool): Tool {
  return {
    ...tool,
    description,
    origin: { toolId, version, serverId },
    async run(input, options) {
      const result = await tool.run(input, options);
      return result.status === "failed" && result.text.startsWith(NOT_RUN.text) ? NOT_RUN : result;
    },
  };
}

/** The tools of an assistant's servers, as they were last listed. No server is asked. */
export async function listServerTools(caller: Caller, assistant: Route["assistant"]): Promise<Tool[]> {
  if (!assistant?.toolServerIds.length) return [];
  const offered = await listOfferedTools(caller.tenantId, assistant.id, caller.widgetId);
  const taken = [SEARCH_NAME, ...offered.map(({ name }) => name)];
  const { tenantId, memberId, workspaceId } = caller;
  return offered.map((each) => {
    const tool = convertOffered({ tenantId, memberId, workspaceId, assistantId: assistant.id }, each, taken);
    return caller.widgetId ? hideServer(tool, each) : tool;
  });
}

export function listBuiltInTools(caller: Caller, briefing: Briefing | undefined): Tool[] {
  return briefing?.grounding.knowledgeBaseIds.length ? [defineSearch(caller, briefing)] : [];
}
