"use client";

import { Trash2Icon } from "lucide-react";
import { useRouter } from "next/navigation";
import { useFormatter, useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { toast } from "sonner";
import { ResetFactorButton } from "@/components/agency/second-factor/reset-factor-button";
import { callApi } from "@/components/core/api/call-api";
import { ConfirmDialog } from "@/components/core/api/confirm-dialog";
import { useAction } from "@/components/core/api/use-action";
import { useSite } from "@/components/core/site/site-context";
import { IconButton } from "@/components/ui/button";
import { Badge } from "@/components/ui/feedback";
import { Select } from "@/components/ui/field";
import type { Person } from "@/lib/agency/members/schema";
import { listManagedRoles } from "@/lib/agency/members/schema";
import type { Role } from "@/lib/core/auth/schema";
import { isAdmin, roleSchema } from "@/lib/core/auth/schema";
import { PersonLabel } from "./person-label";

/** With a workspace, the row is on that client's page, and a manager is the manager of that. */
export function MemberRow({ person, workspaceId }: { person: Person; workspaceId?: string }): ReactElement {
  const { id, name, email, workspaceIds, managedWorkspaceId } = person;
  const role = workspaceId && managedWorkspaceId && managedWorkspaceId !== workspaceId ? "member" : person.role;
  const { member, workspaces, tenant } = useSite();
  const t = useTranslations("people.member");
  const common = useTranslations("common");
  const ending = useTranslations("sso.ending");
  const format = useFormatter();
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
    places.length === 0 && !isAdmin(person)
      ? t("noWorkspace")
      : workspaces.length > 1
        ? format.list(places, { style: "narrow" })
        : undefined;
  const canReturn = tenant.signupDomains.some((domain) => email.endsWith(`@${domain}`));

  async function changeRole(next: Role): Promise<void> {
    await callApi("PATCH", `/api/admin/members/${id}`, { role: next, workspaceId });
    toast.success(t("roleChanged", { name, role: next }));
    if (isSelf && !isAdmin({ role: next })) location.assign("/");
    else router.refresh();
  }
  const endsSso = (next: Role): boolean => person.hasUsedClientSso && isAdmin({ role: next });
  function explain(next: Role): { title: string; description: string } {
    if (isSelf) return { title: t("giveUpTitle", { role }), description: t("giveUpDescription") };
    if (next !== "owner") return { title: ending("adminTitle", { name }), description: ending("warning") };
    const sentences = [t("makeOwnerDescription"), ...(endsSso(next) ? [ending("warning")] : [])];
    return { title: t("makeOwnerTitle", { name }), description: sentences.join(" ") };
  }
  function choose(next: Role): void {
    // These may not be the chooser's to undo.
    if (isSelf || next === "owner" || endsSso(next)) setRoleToConfirm(next);
    else action.run(() => changeRole(next));
  }
  async function remove(): Promise<void> {
    await callApi("DELETE", `/api/admin/members/${id}`);
    toast.success(t("removed", { name }));
    router.refresh();
  }
  return (
    <li className="flex flex-wrap items-center gap-x-2 gap-y-2.5 px-4 py-3">
      <PersonLabel person={person} isSelf={isSelf} detail={workspaceId ? undefined : whereabouts} />
      <div className="ms-12 flex items-center gap-2">
        {person.hasSecondFactor && isAdmin(member) && mayChange && !isSelf && <ResetFactorButton person={person} />}
        {isAdmin(member) ? (
          <Select
            aria-label={t("roleLabel", { email })}
            className="h-8 w-36"
            value={role}
            disabled={!mayChange}
            onChange={({ target }) => choose(roleSchema.parse(target.value))}
          >
            {(mayChange ? roles : [role]).map((option) => (
              <option key={option} value={option}>
                {common(`roles.${option}`)}
              </option>
            ))}
          </Select>
        ) : (
          <Badge>{common(`roles.${role}`)}</Badge>
        )}
        <IconButton
          label={t("removeLabel", { email })}
          className={isSelf || !mayChange ? "invisible" : undefined}
          onClick={() => setRemoving(true)}
        >
          <Trash2Icon />
        </IconButton>
      </div>
      {isRemoving && (
        <ConfirmDialog
          title={t("removeTitle", { name })}
          description={
            isAdmin(member)
              ? t("removeAsAdmin", { email, canReturn: canReturn ? "yes" : "no" })
              : t("removeAsManager", { email })
          }
          verb={common("remove")}
          onConfirm={remove}
          onClose={() => setRemoving(false)}
        />
      )}
      {roleToConfirm && (
        <ConfirmDialog
          {...explain(roleToConfirm)}
          verb={t("changeRole")}
          onConfirm={() => changeRole(roleToConfirm)}
          onClose={() => setRoleToConfirm(undefined)}
        />
      )}
    </li>
  );
}
