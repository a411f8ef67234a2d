"use client";

import { useRouter } from "next/navigation";
import type { ReactElement } from "react";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { useSite } from "@/components/core/site/site-context";
import { Card, Section } from "@/components/ui/section";
import type { PendingInvitation, Person } from "@/lib/agency/members/schema";
import { listManagedRoles } from "@/lib/agency/members/schema";
import { FilteredList } from "./filtered-list";
import { InvitationRow } from "./invitation-row";
import { InviteForm } from "./invite-form";
import { MemberRow } from "./member-row";
import { SignupDomainsForm } from "./signup-domains-form";

type ScreenProps = { people: Person[]; invitations: PendingInvitation[]; canMail: boolean; registerUrl: string };

export function PeopleScreen({ people, invitations, canMail, registerUrl }: ScreenProps): ReactElement {
  const { member, workspaces } = useSite();
  const router = useRouter();
  return (
    <SettingsPage
      title="People"
      description="Who can sign in, and what they may do. Nobody here can read another person's chats, not even an owner."
    >
      <Section
        title="Invite"
        description={
          canMail
            ? "Each person gets a mail in your brand, with a link to choose a password."
            : "This site cannot send mail, so you get a link for each person to pass on yourself."
        }
      >
        <Card className="p-4 sm:p-5">
          <InviteForm
            roles={listManagedRoles(member)}
            workspaces={workspaces}
            canMail={canMail}
            onInvited={router.refresh}
          />
        </Card>
      </Section>
      {invitations.length > 0 && (
        <Section title="Waiting to join">
          <FilteredList items={invitations} noun="invitations" textOf={({ email }) => email}>
            {(invitation) => <InvitationRow key={invitation.id} invitation={invitation} canMail={canMail} />}
          </FilteredList>
        </Section>
      )}
      <Section title="Members">
        <FilteredList items={people} noun="people" textOf={({ name, email, role }) => `${name} ${email} ${role}`}>
          {(person) => <MemberRow key={person.id} person={person} />}
        </FilteredList>
      </Section>
      <Section
        title="Self sign-up"
        description="Anyone who proves an address at one of these domains can join the default workspace as a member."
      >
        <SignupDomainsForm canMail={canMail} url={registerUrl} />
      </Section>
    </SettingsPage>
  );
}
