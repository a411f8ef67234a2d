import type { MemberContext } from "@/lib/core/auth/context";
import { roleSchema } from "@/lib/core/auth/schema";
import { unwrap, unwrapAll } from "@/lib/core/infra/database";
import type { Contact, Person } from "./schema";

/** Whom a member can ask for help, owners first. */
export function listAdminContacts({ db }: MemberContext): Promise<Contact[]> {
  return unwrap(
    db
      .from("members")
      .select("name, email")
      .neq("role", "member")
      .order("role", { ascending: false })
      .order("created_at")
      .limit(3),
  );
}

export async function listPeople({ db }: MemberContext): Promise<Person[]> {
  const [members, places] = await Promise.all([
    unwrapAll(db.from("members").select("id, name, email, role").order("name").order("id")),
    unwrapAll(db.from("workspace_members").select("member_id, workspace_id").order("member_id").order("workspace_id")),
  ]);
  const workspaceIds = new Map(members.map(({ id }): [string, string[]] => [id, []]));
  for (const place of places) workspaceIds.get(place.member_id)?.push(place.workspace_id);
  return members.map((row) => ({
    ...row,
    role: roleSchema.parse(row.role),
    workspaceIds: workspaceIds.get(row.id) ?? [],
  }));
}
