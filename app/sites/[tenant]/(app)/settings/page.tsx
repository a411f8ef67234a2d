import { redirect } from "next/navigation";
import { isAdmin } from "@/lib/core/auth/schema";
import { pageMember } from "@/lib/core/pages/load-page-context";
import { listKeys } from "@/lib/gateway/keys/manage-keys";

/** An admin starts where there is most to do. */
export default async function SettingsIndex(): Promise<never> {
  const context = await pageMember();
  if (!isAdmin(context.member)) redirect("/settings/account");
  if (context.tenant.isRoot) redirect("/settings/agencies");
  redirect((await listKeys(context, "shared")).length > 0 ? "/settings/clients" : "/settings/providers");
}
