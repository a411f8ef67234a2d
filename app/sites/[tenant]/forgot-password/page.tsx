import type { Metadata } from "next";
import type { ReactElement } from "react";
import { EntryCard } from "@/components/agency/brand/entry-card";
import { LinkRequestForm } from "@/components/core/auth/link-request-form";
import { canDeliverMail } from "@/lib/core/infra/deliver-mail";
import { pageTenant } from "@/lib/core/pages/load-page-context";

export const metadata: Metadata = { title: "Reset your password" };

export default async function ForgotPasswordPage(): Promise<ReactElement> {
  const { brand } = await pageTenant();
  const [description, sent] = canDeliverMail()
    ? [
        "We will mail you a link to choose a new one.",
        "If this address has an account here, a link is on its way. It works for an hour.",
      ]
    : [
        "This site cannot send mail, so your link goes to whoever runs its server.",
        "If this address has an account here, whoever runs the server can now pass you its link. It works for an hour.",
      ];
  return (
    <EntryCard brand={brand} title="Forgot your password?" description={description}>
      <LinkRequestForm route="/api/auth/forgot-password" sent={sent} />
    </EntryCard>
  );
}
