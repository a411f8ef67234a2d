"use client";

import { Trash2Icon } from "lucide-react";
import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { toast } from "sonner";
import { callApi } from "@/components/core/api/call-api";
import { ConfirmDialog } from "@/components/core/api/confirm-dialog";
import { useAction } from "@/components/core/api/use-action";
import { SecretDialog } from "@/components/core/settings/secret-dialog";
import { useSite } from "@/components/core/site/site-context";
import { Button, IconButton } from "@/components/ui/button";
import { Badge } from "@/components/ui/feedback";
import { Time } from "@/components/ui/time";
import type { PendingInvitation, SentInvitation } from "@/lib/agency/members/schema";
import { listManagedRoles } from "@/lib/agency/members/schema";
import { isAdmin } from "@/lib/core/auth/schema";

export function InvitationRow({
  invitation,
  canMail,
}: {
  invitation: PendingInvitation;
  canMail: boolean;
}): ReactElement {
  const { id, email, role, workspaceId, expiresAt, isExpired } = invitation;
  const { member, workspaces } = useSite();
  const t = useTranslations("people.invitation");
  const roleName = useTranslations("common.roles")(role);
  const router = useRouter();
  const action = useAction({ toastErrors: true });
  const [url, setUrl] = useState<string>();
  const [isRevoking, setRevoking] = useState(false);
  const workspace = workspaces.find((option) => (workspaceId ? option.id === workspaceId : option.isDefault));

  async function renew(mail: boolean): Promise<void> {
    const link = await callApi<SentInvitation>("POST", `/api/admin/invitations/${id}/resend`, { mail });
    if (link.mailed) toast.success(t("resent", { email }));
    else if ("url" in link) setUrl(link.url);
    else toast.error(t("mailFailed"));
    router.refresh();
  }
  return (
    <li className="flex flex-wrap items-center gap-2 px-4 py-3">
      <div className="min-w-0 flex-1 basis-56 wrap-anywhere">
        <p className="text-sm font-medium">
          <bdi>{email}</bdi> {isExpired && <Badge tone="warning">{t("expired")}</Badge>}
        </p>
        <p className="text-[13px] text-ink-soft">
          {workspace && workspaces.length > 1 ? t("roleIn", { role: roleName, workspace: workspace.name }) : roleName}
          {" · "}
          {t.rich(isExpired ? "ended" : "until", { date: () => <Time value={expiresAt} /> })}
        </p>
      </div>
      {listManagedRoles(member).includes(role) && (
        <div className="flex flex-wrap gap-2">
          {canMail && (
            <Button size="small" disabled={action.pending} onClick={() => action.run(() => renew(true))}>
              {t("resend")}
            </Button>
          )}
          {(isAdmin(member) || !canMail) && (
            <Button size="small" disabled={action.pending} onClick={() => action.run(() => renew(false))}>
              {t("newLink")}
            </Button>
          )}
          <IconButton label={t("revokeLabel", { email })} onClick={() => setRevoking(true)}>
            <Trash2Icon />
          </IconButton>
        </div>
      )}
      {url && (
        <SecretDialog
          title={t("newLinkTitle", { email })}
          description={t("newLinkDescription")}
          secret={url}
          onClose={() => setUrl(undefined)}
        />
      )}
      {isRevoking && (
        <ConfirmDialog
          title={t("revokeTitle")}
          description={t("revokeDescription", { email })}
          verb={t("revoke")}
          onConfirm={() => callApi("DELETE", `/api/admin/invitations/${id}`).then(router.refresh)}
          onClose={() => setRevoking(false)}
        />
      )}
    </li>
  );
}
