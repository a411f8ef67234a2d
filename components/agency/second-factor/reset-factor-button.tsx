"use client";

import { ShieldCheckIcon } from "lucide-react";
import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { ConfirmDialog } from "@/components/core/api/confirm-dialog";
import { IconButton } from "@/components/ui/button";
import type { Person } from "@/lib/agency/members/schema";

/** For an admin, beside someone who has a second factor. */
export function ResetFactorButton({ person: { id, name } }: { person: Person }): ReactElement {
  const t = useTranslations("account.factor");
  const router = useRouter();
  const [isAsking, setAsking] = useState(false);
  return (
    <>
      <IconButton label={t("reset")} onClick={() => setAsking(true)}>
        <ShieldCheckIcon />
      </IconButton>
      {isAsking && (
        <ConfirmDialog
          title={t("reset")}
          description={t("resetHint", { name })}
          verb={t("turnOff")}
          onConfirm={() => callApi("DELETE", `/api/admin/members/${id}/totp`).then(() => router.refresh())}
          onClose={() => setAsking(false)}
        />
      )}
    </>
  );
}
