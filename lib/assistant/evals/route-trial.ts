import { type Actor, asActor } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { fieldError } from "@/lib/core/infra/errors";
import { type Route, routeCall, routeSchema } from "@/lib/gateway/generation/route-call";
import type { PromptBodies } from "@/lib/gateway/prompts/compose-prompt";
import { getLivePrompt } from "@/lib/gateway/prompts/manage-prompt";
import { listEnvironmentProviders } from "@/lib/gateway/providers/read-environment";
import type { Trial } from "./schema";

/** Who would answer a draft, and which of the live texts it replaces. */
export async function routeTrial(context: Actor, trial: Trial): Promise<{ route: Route; promptBodies: PromptBodies }> {
  const { workspaceId, assistantId, prompt, model, messages: _, ...settings } = trial;
  // A bad scope is refused as on the other prompt routes.
  if (workspaceId) await getLivePrompt(context, trial);
  if (assistantId) {
    const route = await callFunction("begin_assistant_trial", {
      ...asActor(context),
      p_assistant_id: assistantId,
      p_fields: { ...settings, model },
      p_environment: listEnvironmentProviders(),
    });
    return { route: routeSchema.parse(route), promptBodies: { assistant: prompt } };
  }
  const [setting] = Object.keys(settings);
  if (setting) throw fieldError(setting, `${setting} is a setting of an assistant, so it needs an assistantId.`);
  const route = await routeCall({
    tenantId: context.tenant.id,
    memberId: context.member.id,
    workspaceId: workspaceId ?? undefined,
    model: model ?? undefined,
  });
  return { route, promptBodies: workspaceId ? { workspace: prompt } : { tenant: prompt, workspace: "" } };
}
