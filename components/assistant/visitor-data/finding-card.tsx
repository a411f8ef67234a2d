"use client";

import Link from "next/link";
import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { toast } from "sonner";
import { useHasClients } from "@/components/assistant/inbox/client-select";
import { chatHref } from "@/components/assistant/inbox/describe";
import { callApi } from "@/components/core/api/call-api";
import { ConfirmDialog } from "@/components/core/api/confirm-dialog";
import { DownloadButton } from "@/components/core/api/download-button";
import { Button } from "@/components/ui/button";

import { Notice } from "@/components/ui/feedback";
import { Card } from "@/components/ui/section";
import { Time } from "@/components/ui/time";
import type { Finding } from "@/lib/assistant/visitor-data/schema";

type CardProps = { person: string; finding: Finding; onErased(): unknown };

export function FindingCard({ person, finding, onErased }: CardProps): ReactElement {
  const t = useTranslations("inbox.finding");
  const [isErasing, setErasing] = useState(false);
  const name = useHasClients() ? t("atClient", { person, workspace: finding.workspaceName }) : person;
  const request = { person, workspaceId: finding.workspaceId };
  const amount = t("amount", { chats: finding.chats, leads: finding.leads });

  async function erase(): Promise<void> {
    await callApi("POST", "/api/admin/visitors/erase", request);
    toast.success(t("erased"));
    onErased();
  }
  return (
    <Card role="group" aria-label={name} className="grid grid-cols-1 gap-3 p-4">
      <div className="flex flex-wrap items-center gap-x-2 gap-y-3">
        <div className="min-w-0 flex-1 basis-64">
          <h3 className="text-sm font-medium wrap-anywhere">{name}</h3>
          <p className="text-[13px] text-ink-soft">
            {amount} · {t.rich("lastActive", { time: () => <Time value={finding.activeAt} /> })}
          </p>
        </div>
        <DownloadButton method="POST" path="/api/admin/visitors/export" body={request}>
          {t("export")}
        </DownloadButton>
        <Button className="text-danger" onClick={() => setErasing(true)}>
          {t("erase")}
        </Button>
      </div>
      <Notice tone="neutral">{!finding.isVerified && t("notVerified")}</Notice>
      <ul className="grid grid-cols-1 gap-2 border-t pt-3 text-[13px] text-ink-soft empty:hidden">
        {finding.latestChats.map(({ id, title, updatedAt }) => (
          <li key={id} className="flex justify-between gap-4 whitespace-nowrap">
            <Link href={chatHref(id)} prefetch={false} className="link truncate font-normal">
              <bdi>{title || t("untitledChat")}</bdi>
            </Link>
            <Time value={updatedAt} />
          </li>
        ))}
      </ul>
      {isErasing && (
        <ConfirmDialog
          title={t("eraseTitle")}
          description={t("eraseWarning", { name, amount })}
          verb={t("erase")}
          onConfirm={erase}
          onClose={() => setErasing(false)}
        />
      )}
    </Card>
  );
}
