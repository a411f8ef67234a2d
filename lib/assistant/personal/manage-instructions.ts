import type { MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import type { Instructions } from "./schema";

export async function getInstructions({ tenant, member }: MemberContext): Promise<Instructions> {
  const args = { p_tenant_id: tenant.id, p_member_id: member.id };
  return { instructions: (await callFunction("get_personal_instructions", args)) ?? "" };
}

export async function setInstructions({ tenant, member }: MemberContext, instructions: string): Promise<Instructions> {
  await callFunction("set_personal_instructions", {
    p_tenant_id: tenant.id,
    p_member_id: member.id,
    p_body: instructions,
  });
  return { instructions };
}
