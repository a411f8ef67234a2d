import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { BY_NAME, readAllPages, toPage, toPageArgs } from "@/lib/core/paging/read-pages";
import type { Page } from "@/lib/core/paging/schema";
import { type PeopleQuery, type Person, personSchema } from "./schema";

/** Among everyone, for an admin; for a manager, among the members of their workspace. */
export async function searchPeople(context: MemberContext, query: PeopleQuery): Promise<Page<Person>> {
  const args = { ...asActor(context), ...toPageArgs(query, BY_NAME), p_workspace_id: query.workspaceId };
  return toPage(personSchema.array().parse(await callFunction("list_people", args)), query, BY_NAME);
}

export function listPeople(context: MemberContext): Promise<Person[]> {
  return readAllPages((query) => searchPeople(context, query));
}
