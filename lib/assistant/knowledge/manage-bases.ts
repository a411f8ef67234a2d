import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { runBatches } from "@/lib/core/infra/run-batches";
import { phraseSchema } from "@/lib/core/language/schema";
import { BY_NAME, toPage, toPageArgs } from "@/lib/core/paging/read-pages";
import type { Page } from "@/lib/core/paging/schema";
import { limitKnowledgeRate } from "./limit-knowledge-rate";
import {
  type Base,
  type BaseChange,
  type BaseQuery,
  baseSchema,
  type NewBase,
  type Quota,
  quotaSchema,
} from "./schema";
import { sayStored } from "./stored-sentences";

const storedBaseSchema = baseSchema.extend({
  meaning: baseSchema.shape.meaning
    .extend({ problemPhrase: phraseSchema.nullable() })
    .transform(({ problemPhrase, ...meaning }) => ({ ...meaning, problem: sayStored(meaning.problem, problemPhrase) })),
});

export async function createBase(context: MemberContext, { name, workspaceId }: NewBase): Promise<{ id: string }> {
  await limitKnowledgeRate(context, "change");
  const base = { ...asActor(context), p_name: name, p_workspace_id: workspaceId };
  return { id: await callFunction("create_knowledge_base", base) };
}

export async function listBases(context: MemberContext, query: BaseQuery): Promise<Page<Base>> {
  const found = await callFunction("list_knowledge_bases", {
    ...asActor(context),
    ...toPageArgs(query, BY_NAME),
    p_workspace_id: query.workspaceId,
    p_usable_in: query.usableIn,
  });
  return toPage(storedBaseSchema.array().parse(found), query, BY_NAME);
}

export async function getBase(context: MemberContext, id: string): Promise<Base> {
  return storedBaseSchema.parse(await callFunction("get_knowledge_base", { ...asActor(context), p_id: id }));
}

export async function renameBase(context: MemberContext, id: string, { name }: BaseChange): Promise<void> {
  await limitKnowledgeRate(context, "change");
  await callFunction("rename_knowledge_base", { ...asActor(context), p_id: id, p_name: name });
}

export function deleteBase(context: MemberContext, id: string): Promise<void> {
  return runBatches(() => callFunction("continue_knowledge_base_deletion", { ...asActor(context), p_id: id }));
}

export async function getQuota(context: MemberContext): Promise<Quota> {
  return quotaSchema.parse(await callFunction("get_knowledge_quota", asActor(context)));
}
