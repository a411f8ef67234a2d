import type { Metadata } from "next";
import type { ReactElement } from "react";
import { ResetPasswordForm } from "@/components/auth/reset-password-form";
import { SpentLink } from "@/components/auth/spent-link";
import { EntryCard } from "@/components/brand/entry-card";
import { findAccountLink } from "@/lib/members/send-account-link";
import { pageTenant } from "@/lib/pages/load-page-context";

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
