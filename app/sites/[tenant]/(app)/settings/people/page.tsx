import type { Metadata } from "next";
import type { ReactElement } from "react";
import { PeopleScreen } from "@/components/agency/members/people-screen";
import { listPeople } from "@/lib/agency/members/list-people";
import { listInvitations } from "@/lib/agency/members/manage-invitations";
import { canDeliverMail } from "@/lib/core/infra/deliver-mail";
import { pageAdmin } from "@/lib/core/pages/load-page-context";
import { buildOrigin } from "@/lib/core/tenants/build-origin";

export const metadata: Metadata = { title: "People" };

export default async function PeoplePage(): Promise<ReactElement> {
  const context = await pageAdmin();
  const [people, invitations] = await Promise.all([listPeople(context), listInvitations(context)]);
  return (
    <PeopleScreen
      people={people}
      invitations={invitations}
      canMail={canDeliverMail()}
      registerUrl={`${buildOrigin(context.tenant)}/register`}
    />
  );
}
