import type { Metadata } from "next";
import { redirect } from "next/navigation";
import { getTranslations } from "next-intl/server";
import type { ReactElement, ReactNode } from "react";
import { OwedStepCard } from "@/app/sites/[tenant]/owed-step-card";
import { EntryCard } from "@/components/agency/brand/entry-card";
import { SignInWays } from "@/components/agency/sign-in/sign-in-ways";
import { canRegister } from "@/lib/agency/members/register";
import { readNextPath } from "@/lib/agency/sign-in/read-next-path";
import { getOffer } from "@/lib/agency/sso/begin-sso";
import { pageArrival, pageTenant } from "@/lib/core/pages/load-page-context";

type Props = { searchParams: Promise<{ next?: unknown }> };

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("auth.signIn"))("title") };
}

const linkTo =
  (href: string) =>
  (words: ReactNode): ReactElement => (
    <a href={href} className="link">
      {words}
    </a>
  );

export default async function SignInPage({ searchParams }: Props): Promise<ReactElement> {
  const [tenant, arrival, t] = await Promise.all([pageTenant(), pageArrival(), getTranslations("auth.signIn")]);
  const { brand } = tenant;
  const next = readNextPath((await searchParams).next);
  if (arrival?.owes) return <OwedStepCard arrival={arrival} next={next} />;
  if (arrival) redirect(next);
  return (
    <EntryCard brand={brand} title={t("welcome")} description={t("description", { brand: brand.name })}>
      <SignInWays offer={await getOffer({ tenant })} canRegister={canRegister(tenant)} next={next} />
      {tenant.isRoot && (
        <p className="mt-6 border-t pt-5 text-center text-sm text-ink-soft">
          {t.rich("agencies", { find: linkTo("/sign-up/find"), signUp: linkTo("/sign-up") })}
        </p>
      )}
    </EntryCard>
  );
}
