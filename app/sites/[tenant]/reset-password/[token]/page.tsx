import type { Metadata } from "next";
import type { ReactElement } from "react";
import { EntryCard } from "@/components/agency/brand/entry-card";
import { SpentLink } from "@/components/agency/members/spent-link";
import { ResetPasswordForm } from "@/components/core/auth/reset-password-form";
import { findAccountLink } from "@/lib/agency/members/send-account-link";
import { pageTenant } from "@/lib/core/pages/load-page-context";

export const metadata: Metadata = { title: "Choose a new password", robots: "noindex" };

export default async function ResetPasswordPage({
  params,
}: {
  params: Promise<{ token: string }>;
}): Promise<ReactElement> {
  const [tenant, { token }] = await Promise.all([pageTenant(), params]);
  const email = await findAccountLink({ tenant }, "reset", token);
  if (!email) return <SpentLink brand={tenant.brand} askAt="/forgot-password" />;
  return (
    <EntryCard
      brand={tenant.brand}
      title="Choose a new password"
      description="This signs you out on every other device."
    >
      <ResetPasswordForm token={token} email={email} />
    </EntryCard>
  );
}
