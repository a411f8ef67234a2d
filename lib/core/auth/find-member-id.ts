import { unwrap } from "@/lib/core/infra/database";
import { serviceClient } from "@/lib/core/infra/supabase";

export async function findMemberId(tenantId: string, email: string): Promise<string | undefined> {
  const [member] = await unwrap(
    serviceClient().from("members").select("id").eq("tenant_id", tenantId).eq("email", email),
  );
  return member?.id;
}
