import { type Actor, asActor } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { fieldError } from "@/lib/core/infra/errors";
import { trackWork } from "@/lib/core/infra/pending-work";
import { dispatchTool } from "./dispatch-tool";
import { endpointSchema } from "./endpoint";
import { findCallProblem } from "./find-call-problem";
import type { ToolTry } from "./input-schema";
import { limitToolRate } from "./limit-tool-rate";
import { getServer } from "./manage-servers";
import type { ToolOutcome } from "./schema";

/** Really runs a tool for an admin, whatever its policy. */
export async function tryTool(admin: Actor, id: string, { tool: name, input }: ToolTry): Promise<ToolOutcome> {
  await limitToolRate(admin.tenant.id, admin.member.id, "try");
  const server = await getServer(admin, id);
  const tool = server.tools.find((tool) => tool.name === name);
  if (!tool) throw fieldError("tool", "This server has no such tool.", "not_found");
  const problem = findCallProblem(tool, server, input);
  if (problem) throw fieldError("input", problem);
  const args = { ...asActor(admin), p_id: id, p_name: name, p_version: tool.version };
  const endpoint = endpointSchema.parse(await callFunction("begin_tool_try", args));
  const stop = new AbortController();
  const done = dispatchTool(endpoint, { tool, input, memberId: admin.member.id, signal: stop.signal });
  // Where the host ends a long request, the admin is still told that the tool may have run.
  trackWork({ done, cutShort: () => stop.abort() });
  const { status, text } = await done;
  return { status, text };
}
