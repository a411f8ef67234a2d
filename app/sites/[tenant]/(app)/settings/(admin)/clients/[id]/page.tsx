import type { ReactElement } from "react";
import { PeopleSections } from "@/components/agency/members/people-sections";
import { SignupDomainsForm } from "@/components/agency/members/signup-domains-form";
import { ChooseMembersButton } from "@/components/agency/workspaces/choose-members-button";
import { searchPeople } from "@/lib/agency/members/list-people";
import { listInvitations } from "@/lib/agency/members/manage-invitations";
import { canDeliverMail } from "@/lib/core/infra/deliver-mail";
import { FIRST_PAGE } from "@/lib/core/paging/schema";
import { buildOrigin } from "@/lib/core/tenants/build-origin";
import { type ClientPageProps, loadClient } from "./load-client";

export default async function ClientPeoplePage(props: ClientPageProps): Promise<ReactElement> {
  const { context, client } = await loadClient(props);
  const [people, invitations] = await Promise.all([
    searchPeople(context, { ...FIRST_PAGE, workspaceId: client.id }),
    listInvitations(context),
  ]);
  const canMail = canDeliverMail();
  return (
    <>
      <PeopleSections
        people={people}
        invitations={invitations.filter(({ workspaceId }) =>
          workspaceId ? workspaceId === client.id : client.isDefault,
        )}
        canMail={canMail}
        workspace={client}
        action={<ChooseMembersButton workspace={client} />}
      />
      <SignupDomainsForm
        workspace={client}
        signupDomains={client.signupDomains}
        canMail={canMail}
        origin={client.url ?? buildOrigin(context.tenant)}
      />
    </>
  );
}
