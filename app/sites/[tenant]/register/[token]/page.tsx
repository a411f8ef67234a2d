import type { Metadata } from "next";
import type { ReactElement } from "react";
import { EntryCard } from "@/components/agency/brand/entry-card";
import { SpentLink } from "@/components/agency/members/spent-link";
import { JoinForm } from "@/components/core/auth/join-form";
import { findAccountLink } from "@/lib/agency/members/send-account-link";
import { pageActiveTenant } from "@/lib/core/pages/load-page-context";

export const metadata: Metadata = { title: "Create your account", robots: "noindex" };

export default async function CompleteRegistrationPage({
  params,
}: {
  params: Promise<{ token: string }>;
}): Promise<ReactElement> {
  const [tenant, { token }] = await Promise.all([pageActiveTenant(), params]);
  const { brand } = tenant;
  const email = await findAccountLink({ tenant }, "register", token);
  if (!email) return <SpentLink brand={brand} askAt="/register" />;
  return (
    <EntryCard brand={brand} title={`Join ${brand.name}`} description="Choose a password to get started.">
      <JoinForm token={token} email={email} next="/" route="/api/auth/register/complete" />
    </EntryCard>
  );
}
