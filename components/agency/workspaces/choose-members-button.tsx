"use client";

import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { PersonLabel } from "@/components/agency/members/person-label";
import { callApi } from "@/components/core/api/call-api";
import { ConfirmDialog } from "@/components/core/api/confirm-dialog";
import { useAction } from "@/components/core/api/use-action";
import { PagedList } from "@/components/core/paging/paged-list";
import { usePages } from "@/components/core/paging/use-pages";
import { useSite } from "@/components/core/site/site-context";
import { Button } from "@/components/ui/button";
import { Dialog, DialogActions } from "@/components/ui/dialog";
import { Switch } from "@/components/ui/switch";
import type { Person } from "@/lib/agency/members/schema";
import { listManagedRoles } from "@/lib/agency/members/schema";
import type { Workspace } from "@/lib/agency/workspaces/schema";

type MembersProps = { workspace: Workspace; onClose(): void };

function MembersDialog({ workspace, onClose }: MembersProps): ReactElement {
  const roles = listManagedRoles(useSite().member);
  const t = useTranslations("sso.ending");
  const [toConfirm, setToConfirm] = useState<Person>();
  const router = useRouter();
  const action = useAction({ toastErrors: true });
  const pages = usePages<Person>({ path: "/api/admin/members/search", filter: { limit: "8" } });

  async function place({ id }: Person, isJoining: boolean): Promise<void> {
    await callApi(isJoining ? "PUT" : "DELETE", `/api/admin/workspaces/${workspace.id}/members/${id}`);
    pages.reload();
    router.refresh();
  }
  return (
    <Dialog
      title={`Members of ${workspace.name}`}
      description="Someone who is taken out can still read their old chats, but not continue them. Admins can use every workspace."
      onClose={onClose}
    >
      <div className="grid grid-cols-1 gap-4">
        <PagedList pages={pages} noun="people">
          {(person) => (
            <li key={person.id} className="flex items-center gap-3 px-3 py-2.5">
              <PersonLabel person={person} />
              <Switch
                aria-label={person.email}
                checked={person.workspaceIds.includes(workspace.id)}
                disabled={!roles.includes(person.role)}
                onCheckedChange={(on) =>
                  on && person.hasUsedClientSso ? setToConfirm(person) : action.run(() => place(person, on))
                }
              />
            </li>
          )}
        </PagedList>
        <DialogActions>
          <Button variant="primary" onClick={onClose}>
            Done
          </Button>
        </DialogActions>
      </div>
      {toConfirm && (
        <ConfirmDialog
          title={`Add ${toConfirm.name} to ${workspace.name}?`}
          description={t("warning")}
          verb="Add"
          onConfirm={() => place(toConfirm, true)}
          onClose={() => setToConfirm(undefined)}
        />
      )}
    </Dialog>
  );
}

/** For people who have an account already. */
export function ChooseMembersButton(props: Omit<MembersProps, "onClose">): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button size="small" onClick={() => setOpen(true)}>
        Add or take out
      </Button>
      {isOpen && <MembersDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}
