import { startClearingFormerMembers } from "@/lib/agency/members/clear-former-members";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { readPerson } from "./find-person";
import type { PersonRequest } from "./schema";

export async function erasePerson(
  context: MemberContext,
  { person, workspaceId }: PersonRequest,
): Promise<{ visitors: number }> {
  const args = { ...asActor(context), p_workspace_id: workspaceId, p_person: readPerson(person) };
  const visitors = await callFunction("erase_visitor_data", args);
  // That job clears the chats of whoever has gone, if there were too many for one statement.
  await startClearingFormerMembers();
  return { visitors };
}
