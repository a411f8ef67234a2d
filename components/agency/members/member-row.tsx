"use client";

import { Trash2Icon } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactElement, useState } from "react";
import { toast } from "sonner";
import { callApi } from "@/components/core/api/call-api";
import { ConfirmDialog } from "@/components/core/api/confirm-dialog";
import { useAction } from "@/components/core/api/use-action";
import { useSite } from "@/components/core/site/site-context";
import { IconButton } from "@/components/ui/button";
import { Badge } from "@/components/ui/feedback";
import { Select } from "@/components/ui/field";
import type { Person } from "@/lib/agency/members/schema";
import { listManagedRoles, ROLE_NAMES } from "@/lib/agency/members/schema";
import type { Role } from "@/lib/core/auth/schema";
import { isAdmin, roleSchema } from "@/lib/core/auth/schema";
import { PersonLabel } from "./person-label";

/** With a workspace, the row is on that client's page, and a manager is the manager of that. */
export function MemberRow({ person, workspaceId }: { person: Person; workspaceId?: string }): ReactElement {
  const { id, name, email, workspaceIds, managedWorkspaceId } = person;
  const role = workspaceId && managedWorkspaceId && managedWorkspaceId !== workspaceId ? "member" : person.role;
  const { member, workspaces, tenant } = useSite();
  const router = useRouter();
  const action = useAction({ toastErrors: true });
  const [isRemoving, setRemoving] = useState(false);
  const [roleToConfirm, setRoleToConfirm] = useState<Role>();
  const canManage = workspaceId || managedWorkspaceId || workspaceIds.length === 1;
  const roles = listManagedRoles(member).filter((option) => option !== "manager" || canManage);
  const isSelf = id === member.id;
  const mayChange = roles.includes(role);
  const places = workspaces
    .filter((workspace) => workspaceIds.includes(workspace.id))
    .map((workspace) => workspace.name);
  const whereabouts =
    places.length === 0 && !isAdmin(person) ? "In no workspace" : workspaces.length > 1 ? places.join(", ") : undefined;
  const canReturn = tenant.signupDomains.some((domain) => email.endsWith(`@${domain}`));

  async function changeRole(next: Role): Promise<void> {
    await callApi("PATCH", `/api/admin/members/${id}`, { role: next, workspaceId });
    toast.success(`${name} is now ${isAdmin({ role: next }) ? "an" : "a"} ${next}.`);
    if (isSelf && !isAdmin({ role: next })) location.assign("/");
    else router.refresh();
  }
  function choose(next: Role): void {
    // These two may not be the chooser's to undo.
    if (isSelf || next === "owner") setRoleToConfirm(next);
    else action.run(() => changeRole(next));
  }
  async function remove(): Promise<void> {
    await callApi("DELETE", `/api/admin/members/${id}`);
    toast.success(`${name} is removed.`);
    router.refresh();
  }
  return (
    <li className="flex flex-wrap items-center gap-x-2 gap-y-2.5 px-4 py-3">
      <PersonLabel person={person} isSelf={isSelf} detail={workspaceId ? undefined : whereabouts} />
      <div className="ml-12 flex items-center gap-2">
        {isAdmin(member) ? (
          <Select
            aria-label={`Role of ${email}`}
            className="h-8 w-28"
            value={role}
            disabled={!mayChange}
            onChange={({ target }) => choose(roleSchema.parse(target.value))}
          >
            {(mayChange ? roles : [role]).map((option) => (
              <option key={option} value={option}>
                {ROLE_NAMES[option]}
              </option>
            ))}
          </Select>
        ) : (
          <Badge>{ROLE_NAMES[role]}</Badge>
        )}
        <IconButton
          label={`Remove ${email}`}
          className={isSelf || !mayChange ? "invisible" : undefined}
          onClick={() => setRemoving(true)}
        >
          <Trash2Icon />
        </IconButton>
      </div>
      {isRemoving && (
        <ConfirmDialog
          title={`Remove ${name}?`}
          description={
            isAdmin(member)
              ? `${email} is signed out at once. Their account, all their chats and their own provider keys are deleted for good, and invitations that they sent stop working.${canReturn ? " Their email domain is open for sign-up, so they could make a new account." : ""}`
              : `${email} is signed out at once, and loses their place and their chats here. This cannot be undone.`
          }
          verb="Remove"
          onConfirm={remove}
          onClose={() => setRemoving(false)}
        />
      )}
      {roleToConfirm && (
        <ConfirmDialog
          title={isSelf ? `Give up your role as ${role}?` : `Make ${name} an owner?`}
          description={
            isSelf
              ? "You will not be able to take it back yourself."
              : "An owner can do everything here, including removing you."
          }
          verb="Change role"
          onConfirm={() => changeRole(roleToConfirm)}
          onClose={() => setRoleToConfirm(undefined)}
        />
      )}
    </li>
  );
}
