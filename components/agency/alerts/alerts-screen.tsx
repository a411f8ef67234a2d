"use client";

import { BellIcon, XIcon } from "lucide-react";
import Link from "next/link";
import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { useSite } from "@/components/core/site/site-context";
import { IconButton } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/feedback";
import { Card } from "@/components/ui/section";
import { Time } from "@/components/ui/time";
import type { AlertView } from "@/lib/agency/alerts/schema";
import { isAdmin } from "@/lib/core/auth/schema";

export function AlertsScreen({ alerts, canMail }: { alerts: AlertView[]; canMail: boolean }): ReactElement {
  const t = useTranslations("usage.alerts");
  const subjects = t(isAdmin(useSite().member) ? "forAdmins" : "forMembers");
  const router = useRouter();
  const action = useAction({ toastErrors: true });
  async function dismiss(id: string): Promise<void> {
    await callApi("DELETE", `/api/alerts/${id}`);
    router.refresh();
  }
  return (
    <SettingsPage title={t("title")} description={canMail ? t("alsoMailed", { subjects }) : subjects}>
      <Card className="divide-y">
        {alerts.length === 0 && (
          <EmptyState icon={BellIcon} title={t("none")}>
            {t("noneHint")}
          </EmptyState>
        )}
        {alerts.map(({ id, title, text, link, createdAt }) => (
          <article key={id} className="flex items-start gap-3 p-4 text-sm">
            <div className="grid min-w-0 flex-1 gap-1 wrap-anywhere">
              <h2 className="font-medium">{title}</h2>
              <p className="text-ink-soft">{text}</p>
              <p className="flex flex-wrap gap-x-3 text-[13px] text-ink-soft">
                <Link href={link.href} className="font-medium text-accent-text underline">
                  {link.label}
                </Link>
                <Time value={createdAt} withTime />
              </p>
            </div>
            <IconButton
              label={t("dismiss", { title })}
              disabled={action.pending}
              onClick={() => action.run(() => dismiss(id))}
            >
              <XIcon />
            </IconButton>
          </article>
        ))}
      </Card>
    </SettingsPage>
  );
}
