import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { emailSchema } from "@/lib/core/text/schema";
import { type Findings, findingsSchema, type PersonSearch } from "./schema";

/** The text is tried both ways, since a client may use addresses as its customers' ids. */
export const readPerson = (person: string): { email: string | undefined; externalId: string } => ({
  email: emailSchema.safeParse(person).data,
  externalId: person,
});

export async function findPerson(context: MemberContext, { person, workspaceId }: PersonSearch): Promise<Findings> {
  const args = { ...asActor(context), p_workspace_id: workspaceId, p_person: readPerson(person) };
  return findingsSchema.parse({ findings: await callFunction("find_visitor_data", args) });
}
