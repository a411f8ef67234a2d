import { z } from "zod";
import { callFunction } from "@/lib/core/infra/database";
import { endpointSchema } from "./endpoint";
import { findCallProblem } from "./find-call-problem";
import { listToolsInBackground } from "./list-tools";
import { unpackTool } from "./prepare-listing";
import { type OfferedTool, policySchema } from "./schema";

const offerSchema = z.object({
  tools: z.array(
    z.object({
      id: z.string(),
      name: z.string(),
      definition: z.string(),
      version: z.string(),
      policy: policySchema.exclude(["off"]),
      serverId: z.string(),
      serverName: z.string(),
      target: endpointSchema.pick({ url: true, action: true }).nullable(),
    }),
  ),
  stale: z.array(z.object({ endpoint: endpointSchema, listerId: z.string().nullable() })),
});

/** The tools as they were last listed. It waits for no server: an old list is fetched again for a later turn. */
export async function listOfferedTools(
  tenantId: string,
  assistantId: string,
  widgetId?: string,
): Promise<OfferedTool[]> {
  const found = await callFunction("list_offered_tools", {
    p_tenant_id: tenantId,
    p_assistant_id: assistantId,
    p_widget_id: widgetId,
  });
  const { tools, stale } = offerSchema.parse(found);
  for (const { endpoint, listerId } of stale) listToolsInBackground(endpoint, listerId);
  return tools.map(({ target, ...stored }) => {
    const tool = unpackTool(stored);
    return { ...tool, findProblem: (input) => findCallProblem(tool, target, input) };
  });
}
