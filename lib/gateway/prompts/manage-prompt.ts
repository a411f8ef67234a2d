import { type Actor, asActor } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import {
  type HistoryQuery,
  historySchema,
  type LivePrompt,
  type PromptHistory,
  type Release,
  type Rollback,
  type Scope,
  type ScopeList,
  scopeListSchema,
} from "./schema";

const PAGE_SIZE = 20;

export function inScope(
  context: Actor,
  { workspaceId, assistantId }: Scope,
): ReturnType<typeof asActor> & { p_workspace_id?: string; p_assistant_id?: string } {
  return { ...asActor(context), p_workspace_id: workspaceId ?? undefined, p_assistant_id: assistantId ?? undefined };
}

export async function listScopes(context: Actor): Promise<ScopeList> {
  return scopeListSchema.parse(await callFunction("list_prompt_scopes", asActor(context)));
}

export async function listVersions(context: Actor, query: HistoryQuery, limit = PAGE_SIZE): Promise<PromptHistory> {
  const args = { ...inScope(context, query), p_before: query.before, p_limit: limit };
  return historySchema.parse(await callFunction("list_prompt_versions", args));
}

export async function getLivePrompt(context: Actor, scope: Scope): Promise<LivePrompt> {
  const { live } = await listVersions(context, scope, 0);
  return { prompt: live?.prompt ?? "", version: live?.version ?? 0 };
}

/** The database refuses it unless the golden set, if there is one, allows it. */
export async function publishPrompt(context: Actor, release: Release): Promise<LivePrompt> {
  const version = await callFunction("publish_prompt", {
    ...inScope(context, release),
    p_body: release.prompt,
    p_note: release.note,
    p_commit: release.commit,
    p_is_dirty: release.dirty,
    p_base_number: release.baseVersion,
    p_override_reason: release.overrideReason,
  });
  return { prompt: release.prompt, version };
}

export async function rollBackPrompt(context: Actor, rollback: Rollback): Promise<LivePrompt> {
  const prompt = await callFunction("roll_back_prompt", { ...inScope(context, rollback), p_number: rollback.version });
  return { prompt: prompt ?? "", version: rollback.version };
}
