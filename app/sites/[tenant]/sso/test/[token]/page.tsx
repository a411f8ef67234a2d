import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactElement } from "react";
import { EntryCard } from "@/components/agency/brand/entry-card";
import { TestReport } from "@/components/agency/sso/test-report";
import { ProviderButton } from "@/components/core/auth/provider-button";
import { findTest } from "@/lib/agency/sso/test-connection";
import { isAdmin } from "@/lib/core/auth/schema";
import { pageActiveTenant, pageVisitor } from "@/lib/core/pages/load-page-context";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("sso.test"))("title"), robots: "noindex" };
}

export default async function SsoTestPage({ params }: { params: Promise<{ token: string }> }): Promise<ReactElement> {
  const [tenant, caller, { token }, t] = await Promise.all([
    pageActiveTenant(),
    pageVisitor(),
    params,
    getTranslations("sso.test"),
  ]);
  const test = await findTest({ tenant }, token);
  return (
    <EntryCard brand={tenant.brand} title={t("title")} description={t(test ? "description" : "expired")}>
      {test && (
        <div className="grid grid-cols-1 gap-4">
          {test.result && <TestReport {...test.result} />}
          <ProviderButton
            variant={test.result ? "secondary" : "primary"}
            size="large"
            route="/api/auth/sso"
            body={{ test: token }}
          >
            {t(test.result ? "again" : "start")}
          </ProviderButton>
          {caller && isAdmin(caller.member) && (
            <a href="/settings/sign-in" className="link justify-self-center text-sm">
              {t("toSettings")}
            </a>
          )}
        </div>
      )}
    </EntryCard>
  );
}
