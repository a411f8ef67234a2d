"use client";

import { BellIcon, XIcon } from "lucide-react";
import Link from "next/link";
import { useRouter } from "next/navigation";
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
  const subjects = isAdmin(useSite().member)
    ? "Budgets that run low, keys that stop working, and unusual volume."
    : "You are told here when your budget runs low.";
  const router = useRouter();
  const action = useAction({ toastErrors: true });
  async function dismiss(id: string): Promise<void> {
    await callApi("DELETE", `/api/alerts/${id}`);
    router.refresh();
  }
  return (
    <SettingsPage
      title="Alerts"
      description={canMail ? `${subjects} Each alert is also mailed to you once.` : subjects}
    >
      <Card className="divide-y">
        {alerts.length === 0 && (
          <EmptyState icon={BellIcon} title="No alerts">
            Nothing needs your attention.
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
              label={`Dismiss: ${title}`}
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
