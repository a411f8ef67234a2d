import type { Metadata } from "next";
import type { ReactElement } from "react";
import { MemberPolicyScreen } from "@/components/agency/members/member-policy-screen";
import { pageAdmin } from "@/lib/core/pages/load-page-context";

export const metadata: Metadata = { title: "What clients see" };

export default async function AccessPage(): Promise<ReactElement> {
  await pageAdmin();
  return <MemberPolicyScreen />;
}
