import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactElement } from "react";
import { PeopleSections } from "@/components/agency/members/people-sections";
import { SignupDomainsForm } from "@/components/agency/members/signup-domains-form";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { searchPeople } from "@/lib/agency/members/list-people";
import { listInvitations } from "@/lib/agency/members/manage-invitations";
import { getSignupDomains } from "@/lib/agency/members/manage-signup-domains";
import { listWorkspaces } from "@/lib/agency/workspaces/list-workspaces";
import { isAdmin } from "@/lib/core/auth/schema";
import { canDeliverMail } from "@/lib/core/infra/deliver-mail";
import { pageManager } from "@/lib/core/pages/load-page-context";
import { FIRST_PAGE } from "@/lib/core/paging/schema";
import { buildOrigin } from "@/lib/core/tenants/build-origin";

export async function generateMetadata(): Promise<Metadata> {
  const t = await getTranslations("people.page");
  return { title: t("title") };
}

export default async function PeoplePage(): Promise<ReactElement> {
  const context = await pageManager();
  const { tenant, member } = context;
  const [people, invitations, workspaces, { domains }] = await Promise.all([
    searchPeople(context, FIRST_PAGE),
    listInvitations(context),
    listWorkspaces(context),
    getSignupDomains(context),
  ]);
  const managed = workspaces.find(({ id }) => id === member.managedWorkspaceId);
  const home = isAdmin(member) && workspaces.find(({ isDefault }) => isDefault);
  const t = await getTranslations("people.page");
  const canMail = canDeliverMail();
  return (
    <SettingsPage
      title={t("title")}
      description={managed ? t("descriptionForManager", { workspace: managed.name }) : t("description")}
    >
      <PeopleSections people={people} invitations={invitations} canMail={canMail} workspace={managed} />
      {home && (
        <SignupDomainsForm workspace={home} signupDomains={domains} canMail={canMail} origin={buildOrigin(tenant)} />
      )}
    </SettingsPage>
  );
}
