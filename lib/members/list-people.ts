import type { MemberContext } from "@/lib/auth/context";
import { unwrap, unwrapAll } from "@/lib/infra/database";
import type { Contact, Workspace } from "./schema";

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
