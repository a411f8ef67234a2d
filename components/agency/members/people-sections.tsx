"use client";

import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import type { ReactElement, ReactNode } from "react";
import { PagedList } from "@/components/core/paging/paged-list";
import { usePages } from "@/components/core/paging/use-pages";
import { useSite } from "@/components/core/site/site-context";
import { Card, Section } from "@/components/ui/section";
import { listManagedRoles, type PendingInvitation, type Person } from "@/lib/agency/members/schema";
import type { Workspace } from "@/lib/agency/workspaces/schema";
import { isAdmin } from "@/lib/core/auth/schema";
import type { Page } from "@/lib/core/paging/schema";
import { FilteredList } from "./filtered-list";
import { InvitationRow } from "./invitation-row";
import { InviteForm } from "./invite-form";
import { MemberRow } from "./member-row";

type SectionsProps = {
  /** The first page. */
  people: Page<Person>;
  invitations: PendingInvitation[];
  canMail: boolean;
  /** Keeps everything to one client. */
  workspace?: Workspace;
  /** Stands beside the list of members. */
  action?: ReactNode;
};

export function PeopleSections({ people, invitations, canMail, workspace, action }: SectionsProps): ReactElement {
  const { member, workspaces } = useSite();
  const t = useTranslations("people");
  const router = useRouter();
  const pages = usePages({ path: "/api/admin/members/search", filter: { workspaceId: workspace?.id }, first: people });
  const roles = listManagedRoles(member).filter((role) => !workspace || !isAdmin({ role }));
  return (
    <>
      <Section title={t("invite.title")} description={t(canMail ? "invite.byMail" : "invite.withoutMail")}>
        <Card className="p-4 sm:p-5">
          <InviteForm
            roles={roles}
            workspaces={workspace ? [workspace] : workspaces}
            canMail={canMail}
            onInvited={router.refresh}
          />
        </Card>
      </Section>
      {invitations.length > 0 && (
        <Section title={t("waiting.title")}>
          <FilteredList items={invitations} noun={t("waiting.noun")} textOf={({ email }) => email}>
            {(invitation) => <InvitationRow key={invitation.id} invitation={invitation} canMail={canMail} />}
          </FilteredList>
        </Section>
      )}
      <Section title={t("members.title")} action={action}>
        {people.items.length === 0 ? (
          <Card className="p-6 text-center text-sm text-ink-soft">{t("members.empty")}</Card>
        ) : (
          <PagedList pages={pages} noun={t("members.noun")}>
            {(person) => <MemberRow key={person.id} person={person} workspaceId={workspace?.id} />}
          </PagedList>
        )}
      </Section>
    </>
  );
}
