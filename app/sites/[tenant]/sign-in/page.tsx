import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactElement } from "react";
import { EntryCard } from "@/components/agency/brand/entry-card";
import { SignInForm } from "@/components/core/auth/sign-in-form";
import { canRegister } from "@/lib/agency/members/register";
import { pageTenant, pageVisitor } from "@/lib/core/pages/load-page-context";

export const metadata: Metadata = { title: "Sign in" };

export default async function SignInPage(): Promise<ReactElement> {
  if (await pageVisitor()) redirect("/");
  const { brand } = await pageTenant();
  return (
    <EntryCard brand={brand} title="Welcome back" description={`Sign in to ${brand.name}.`}>
      <SignInForm canRegister={canRegister(await pageTenant())} />
      {(await pageTenant()).isRoot && (
        <p className="mt-6 border-t pt-5 text-center text-sm text-ink-soft">
          Run an agency?{" "}
          <a href="/sign-up/find" className="link">
            Find its site
          </a>{" "}
          or{" "}
          <a href="/sign-up" className="link">
            sign up
          </a>
          .
        </p>
      )}
    </EntryCard>
  );
}
