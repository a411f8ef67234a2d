import { z } from "zod";
import { callFunction } from "@/lib/core/infra/database";
import type { Tenant } from "@/lib/core/tenants/schema";

/** On a client's site, only that client's members may sign in, and never an admin. */
const accountSchema = z.object({
  id: z.string(),
  maySignIn: z.boolean(),
  hasSecondFactor: z.boolean(),
  mustUseSso: z.boolean(),
});
export type Account = z.output<typeof accountSchema>;

export async function findAccount({ id, workspaceId }: Tenant, email: string): Promise<Account | null> {
  const found = await callFunction("find_account", { p_tenant_id: id, p_email: email, p_workspace_id: workspaceId });
  return accountSchema.nullable().parse(found);
}
