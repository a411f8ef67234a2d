import type { MemberContext } from "@/lib/auth/context";
import { roleSchema } from "@/lib/auth/schema";
import { unwrap, unwrapAll } from "@/lib/infra/database";
import type { Contact, Person, Workspace } from "./schema";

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

export async function listWorkspaces({ db }: MemberContext): Promise<Workspace[]> {
  const rows = await unwrapAll(db.from("workspaces").select("id, name, is_default").order("created_at").order("id"));
  return rows.map(({ id, name, is_default }) => ({ id, name, isDefault: is_default }));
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
