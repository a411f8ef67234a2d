"use client";

import { EyeIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useAction } from "@/components/core/api/use-action";
import { signOutHere } from "@/components/core/auth/sign-out-button";
import { useSite } from "@/components/core/site/site-context";
import { Button } from "@/components/ui/button";

export function PreviewBanner(): ReactNode {
  const t = useTranslations("shell.preview");
  const { member } = useSite();
  const action = useAction({ toastErrors: true });
  if (!member.isPreview) return null;
  return (
    <div
      role="status"
      className="flex items-center gap-3 border-b bg-accent-soft px-4 py-1.5 text-[13px] text-accent-text"
    >
      <EyeIcon className="size-4 shrink-0" />
      <p className="min-w-0 flex-1 wrap-anywhere">{t("notice", { email: member.email })}</p>
      <Button size="small" className="text-ink" pending={action.pending} onClick={() => action.run(signOutHere)}>
        {t("end")}
      </Button>
    </div>
  );
}
