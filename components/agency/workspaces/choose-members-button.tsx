"use client";

import { useRouter } from "next/navigation";
import { type ReactElement, useState } from "react";
import { FilteredList } from "@/components/agency/members/filtered-list";
import { PersonLabel } from "@/components/agency/members/person-label";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { useSite } from "@/components/core/site/site-context";
import { Button } from "@/components/ui/button";
import { Dialog, DialogActions } from "@/components/ui/dialog";
import { Switch } from "@/components/ui/switch";
import type { Person } from "@/lib/agency/members/schema";
import { listManagedRoles } from "@/lib/agency/members/schema";
import type { Workspace } from "@/lib/agency/workspaces/schema";

type MembersProps = { workspace: Workspace; people: Person[]; onClose(): void };

function MembersDialog({ workspace, people, onClose }: MembersProps): ReactElement {
  const roles = listManagedRoles(useSite().member);
  const router = useRouter();
  const action = useAction({ toastErrors: true });
  const isIn = (person: Person): boolean => person.workspaceIds.includes(workspace.id);
  // Those who were in at the start come first, so that no row jumps when it is switched.
  const [firstIds] = useState(() => new Set(people.filter(isIn).map(({ id }) => id)));
  const ordered = people.toSorted((a, b) => Number(firstIds.has(b.id)) - Number(firstIds.has(a.id)));

  async function place({ id }: Person, isJoining: boolean): Promise<void> {
    await callApi(isJoining ? "PUT" : "DELETE", `/api/admin/workspaces/${workspace.id}/members/${id}`);
    router.refresh();
  }
  return (
    <Dialog
      title={`Members of ${workspace.name}`}
      description="Someone who is taken out can still read their old chats, but not continue them. Admins can use every workspace."
      onClose={onClose}
    >
      <div className="grid grid-cols-1 gap-4">
        <FilteredList items={ordered} noun="people" textOf={({ name, email }) => `${name} ${email}`}>
          {(person) => (
            <li key={person.id} className="flex items-center gap-3 px-3 py-2.5">
              <PersonLabel person={person} />
              <Switch
                aria-label={person.email}
                checked={isIn(person)}
                disabled={!roles.includes(person.role)}
                onCheckedChange={(on) => action.run(() => place(person, on))}
              />
            </li>
          )}
        </FilteredList>
        <DialogActions>
          <Button variant="primary" onClick={onClose}>
            Done
          </Button>
        </DialogActions>
      </div>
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
