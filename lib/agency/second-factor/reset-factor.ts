import { z } from "zod";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { phrase } from "@/lib/core/infra/phrase";
import { getTenant } from "@/lib/core/tenants/find-tenant";
import type { Tenant } from "@/lib/core/tenants/schema";
import { tellOfFactor } from "./tell-of-factor";

const ownerSchema = z.object({ email: z.string(), workspaceId: z.string().nullable() });

/** For a member who has lost both their phone and their recovery codes. Their password is still needed to get in. */
export async function resetFactor(admin: MemberContext, memberId: string): Promise<void> {
  const owner = ownerSchema.parse(
    await callFunction("reset_second_factor", { ...asActor(admin), p_member_id: memberId }),
  );
  const site = await getTenant(admin.tenant.id, owner.workspaceId);
  if (site) await tellOfFactor(site, owner.email, phrase("auth.mail.factor.reset"));
}

/** For whoever holds the server. False if the address has no second factor. */
export async function unlockMember(site: Tenant, email: string): Promise<boolean> {
  const wasLocked = await callFunction("unlock_member", { p_tenant_id: site.id, p_email: email });
  if (wasLocked) await tellOfFactor(site, email, phrase("auth.mail.factor.reset"));
  return wasLocked;
}
