import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactElement } from "react";
import { AddressSection } from "@/components/agency/account/address-section";
import { PasswordForm } from "@/components/agency/account/password-form";
import { ProfileForm } from "@/components/agency/account/profile-form";
import { BoundAccount } from "@/components/agency/sso/bound-account";
import { OwnConnections } from "@/components/assistant/tools/own-connections";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { Section } from "@/components/ui/section";
import { findAddressChange } from "@/lib/agency/account/change-address";
import { getOwnSso } from "@/lib/agency/sso/manage-own-link";
import { canDeliverMail } from "@/lib/core/infra/deliver-mail";
import { pageMember } from "@/lib/core/pages/load-page-context";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("account"))("title") };
}

export default async function AccountPage(): Promise<ReactElement> {
  const [context, t] = await Promise.all([pageMember(), getTranslations("account")]);
  const { isBound, isRequired, isOffered } = await getOwnSso(context);
  return (
    <SettingsPage title={t("title")} description={t("description", { brand: context.tenant.brand.name })}>
      <Section title={t("profile.title")}>
        <ProfileForm />
      </Section>
      {isBound ? (
        <BoundAccount mayChoosePassword={isOffered && !isRequired && canDeliverMail()} />
      ) : (
        <>
          <AddressSection waiting={await findAddressChange(context)} />
          <Section title={t("password.title")} description={t("password.description")}>
            <PasswordForm />
          </Section>
        </>
      )}
      <OwnConnections />
    </SettingsPage>
  );
}
