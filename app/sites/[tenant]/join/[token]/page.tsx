import type { Metadata } from "next";
import type { ReactElement } from "react";
import { EntryCard } from "@/components/agency/brand/entry-card";
import { JoinForm } from "@/components/core/auth/join-form";
import { buttonClass } from "@/components/ui/button";
import { findInvitation } from "@/lib/agency/members/accept-invitation";
import { pageActiveTenant } from "@/lib/core/pages/load-page-context";

export const metadata: Metadata = { title: "Create your account", robots: "noindex" };

export default async function JoinPage({ params }: { params: Promise<{ token: string }> }): Promise<ReactElement> {
  const [tenant, { token }] = await Promise.all([pageActiveTenant(), params]);
  const { brand } = tenant;
  const invitation = await findInvitation({ tenant }, token);
  if (!invitation) {
    return (
      <EntryCard
        brand={brand}
        title="This link has been used or has expired"
        description="If you made your account with it, sign in. If not, ask whoever sent it for a new one."
      >
        <a href="/sign-in" className={buttonClass({ variant: "primary", size: "large", className: "w-full" })}>
          Sign in
        </a>
      </EntryCard>
    );
  }
  const { email, role } = invitation;
  const [title, description, next] = !email
    ? ["Create the operator's account", "You will run this deployment and create its agencies.", "/settings/agencies"]
    : [
        `Join ${brand.name}`,
        role === "member"
          ? "Choose a password to get started."
          : `You are invited as ${role === "manager" ? "a" : "an"} ${role}. Choose a password to get started.`,
        role === "owner" ? "/setup" : "/",
      ];
  return (
    <EntryCard brand={brand} title={title} description={description}>
      <JoinForm token={token} email={email} next={next} />
    </EntryCard>
  );
}
