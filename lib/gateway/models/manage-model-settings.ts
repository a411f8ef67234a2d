import { createHash } from "node:crypto";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { fieldError } from "@/lib/core/infra/errors";
import { slugify } from "@/lib/core/text/schema";
import { ALIAS_PROVIDER, kindOf, labelOf, PROVIDERS, splitModel } from "@/lib/gateway/providers/schema";
import { loadRouting } from "./load-routing";
import { type AllowedModel, type Fallbacks, listTasks, type ModelChanges, type ModelSettings } from "./schema";

function refuseNonChat(field: string, models: (string | null)[]): void {
  const stored = models
    .flatMap((m) => (m ? splitModel(m).provider : []))
    .find((p) => PROVIDERS[kindOf(p)].chats === false);
  if (stored) throw fieldError(field, `${labelOf(stored)} is not used for chat.`);
}

function aliasFor(displayName: string): string {
  return `${ALIAS_PROVIDER}/${slugify(displayName) || createHash("sha256").update(displayName).digest("hex").slice(0, 8)}`;
}

function toAllowList(entries: NonNullable<ModelChanges["allowed"]>): AllowedModel[] {
  const list = entries.map(({ model, displayName }) => ({
    model,
    id: displayName ? aliasFor(displayName) : model,
    displayName: displayName || null,
  }));
  for (const [index, entry] of list.entries()) {
    const twin = list.slice(0, index).find(({ model, id }) => model === entry.model || id === entry.id);
    if (twin?.model === entry.model) throw fieldError(`allowed.${index}.model`, `${entry.model} is listed twice.`);
    if (twin)
      throw fieldError(`allowed.${index}.displayName`, `"${entry.displayName}" is too like "${twin.displayName}".`);
  }
  return list;
}

export async function getModelSettings(context: MemberContext): Promise<ModelSettings> {
  const { allowed, tasks, fallbacks } = await loadRouting(context);
  const shown = listTasks(context.tenant).flatMap((task) => (tasks[task] ? [[task, tasks[task]]] : []));
  return { allowed, tasks: Object.fromEntries(shown), fallbacks };
}

export async function updateModelSettings(
  context: MemberContext,
  { allowed, tasks }: ModelChanges,
): Promise<ModelSettings> {
  refuseNonChat("allowed", allowed?.map(({ model }) => model) ?? []);
  refuseNonChat("tasks", Object.values(tasks ?? {}));
  await callFunction("update_model_settings", {
    ...asActor(context),
    p_allowed_models: allowed && toAllowList(allowed),
    p_task_models: tasks,
  });
  return getModelSettings(context);
}

export async function setFallbacks(context: MemberContext, chain: string[]): Promise<Fallbacks> {
  refuseNonChat("models", chain);
  const models = [...new Set(chain)];
  await callFunction("update_model_settings", { ...asActor(context), p_fallback_models: models });
  return { models };
}
