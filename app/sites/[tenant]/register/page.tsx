import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactElement } from "react";
import { EntryCard } from "@/components/agency/brand/entry-card";
import { LinkRequestForm } from "@/components/core/auth/link-request-form";
import { buttonClass } from "@/components/ui/button";
import { canRegister } from "@/lib/agency/members/register";
import { pageActiveTenant, pageVisitor } from "@/lib/core/pages/load-page-context";

export const metadata: Metadata = { title: "Create an account" };

export default async function RegisterPage(): Promise<ReactElement> {
  if (await pageVisitor()) redirect("/");
  const tenant = await pageActiveTenant();
  const { brand } = tenant;
  if (!canRegister(tenant)) {
    return (
      <EntryCard
        brand={brand}
        title="Accounts are by invitation"
        description={`Ask an admin of ${brand.name} to invite you.`}
      >
        <a href="/sign-in" className={buttonClass({ size: "large", className: "w-full" })}>
          Back to sign in
        </a>
      </EntryCard>
    );
  }
  return (
    <EntryCard
      brand={brand}
      title={`Join ${brand.name}`}
      description="Give your work address, and we will mail you a link to confirm it."
    >
      <LinkRequestForm
        route="/api/auth/register"
        sent="A mail is on its way to this address. Its link works for an hour."
      />
    </EntryCard>
  );
}
