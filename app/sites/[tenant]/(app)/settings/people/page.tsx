import type { Metadata } from "next";
import type { ReactElement } from "react";
import { PeopleScreen } from "@/components/members/people-screen";
import { canDeliverMail } from "@/lib/infra/deliver-mail";
import { listPeople } from "@/lib/members/list-people";
import { listInvitations } from "@/lib/members/manage-invitations";
import { pageAdmin } from "@/lib/pages/load-page-context";
import { buildOrigin } from "@/lib/tenants/build-origin";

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
