import type { Metadata } from "next";
import type { ReactElement } from "react";
import { JoinForm } from "@/components/auth/join-form";
import { SpentLink } from "@/components/auth/spent-link";
import { EntryCard } from "@/components/brand/entry-card";
import { findAccountLink } from "@/lib/members/send-account-link";
import { pageActiveTenant } from "@/lib/pages/load-page-context";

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
