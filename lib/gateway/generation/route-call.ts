import { z } from "zod";
import { roleSchema } from "@/lib/core/auth/schema";
import { callFunction } from "@/lib/core/infra/database";
import type { Task } from "@/lib/gateway/models/schema";
import { loadedPromptSchema } from "@/lib/gateway/prompts/compose-prompt";
import { listEnvironmentProviders } from "@/lib/gateway/providers/read-environment";
import { candidateSchema } from "./candidate";

export type RouteRequest = {
  tenantId: string;
  memberId: string;
  /** By default, the one that the member is working in. */
  workspaceId?: string;
  /** Whose model to use when none is named. By default, chat's. */
  task?: Task;
  /** As the member may name it. */
  model?: string;
  /** Adds its instructions to the prompt. Its model, if it has one, goes before `model`. Its client is the default workspace. */
  assistantId?: string;
};

/** What `private.route_call` gives. */
export const routeSchema = z.object({
  role: roleSchema,
  workspaceId: z.string(),
  /** Set if the call is for a widget's visitor. */
  widgetId: z.string().optional(),
  isRootTenant: z.boolean(),
  prompt: loadedPromptSchema,
  candidates: z.array(candidateSchema),
  assistant: z
    .object({
      id: z.string(),
      knowledgeBaseIds: z.array(z.string()),
      toolServerIds: z.array(z.string()),
      sourcesOnly: z.boolean(),
      hideSources: z.boolean(),
      hideFiles: z.boolean().optional(),
    })
    .nullable(),
});
export type Route = z.output<typeof routeSchema>;

/** Checks the member and the workspace, and gives the models to try, each with its sealed key. Needs no session. */
export async function routeCall(request: RouteRequest): Promise<Route> {
  const { tenantId, memberId, workspaceId, task, model, assistantId } = request;
  const route = await callFunction("begin_call", {
    p_tenant_id: tenantId,
    p_member_id: memberId,
    p_workspace_id: workspaceId,
    p_task: task ?? "chat",
    p_model: model,
    p_assistant_id: assistantId,
    p_environment: listEnvironmentProviders(),
  });
  return routeSchema.parse(route);
}
