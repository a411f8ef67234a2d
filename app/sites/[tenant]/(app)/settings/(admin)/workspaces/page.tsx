import { redirect } from "next/navigation";
import { pageAdmin } from "@/lib/core/pages/load-page-context";

export default async function WorkspacesPage(): Promise<never> {
  await pageAdmin();
  redirect("/settings/clients");
}
