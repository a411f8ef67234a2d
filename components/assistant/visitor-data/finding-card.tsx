"use client";

import Link from "next/link";
import { type ReactElement, useState } from "react";
import { toast } from "sonner";
import { useHasClients } from "@/components/assistant/inbox/client-select";
import { chatHref } from "@/components/assistant/inbox/describe";
import { callApi } from "@/components/core/api/call-api";
import { ConfirmDialog } from "@/components/core/api/confirm-dialog";
import { DownloadButton } from "@/components/core/api/download-button";
import { Button } from "@/components/ui/button";
import { count } from "@/components/ui/count";
import { Notice } from "@/components/ui/feedback";
import { Card } from "@/components/ui/section";
import { Time } from "@/components/ui/time";
import type { Finding } from "@/lib/assistant/visitor-data/schema";

type CardProps = { person: string; finding: Finding; onErased(): unknown };

export function FindingCard({ person, finding, onErased }: CardProps): ReactElement {
  const [isErasing, setErasing] = useState(false);
  const name = useHasClients() ? `${person} at ${finding.workspaceName}` : person;
  const request = { person, workspaceId: finding.workspaceId };
  const amount = `${count(finding.chats, "chat")} and ${count(finding.leads, "lead")}`;

  async function erase(): Promise<void> {
    await callApi("POST", "/api/admin/visitors/erase", request);
    toast.success("Their data is erased.");
    onErased();
  }
  return (
    <Card role="group" aria-label={name} className="grid grid-cols-1 gap-3 p-4">
      <div className="flex flex-wrap items-center gap-x-2 gap-y-3">
        <div className="min-w-0 flex-1 basis-64">
          <h3 className="text-sm font-medium wrap-anywhere">{name}</h3>
          <p className="text-[13px] text-ink-soft">
            {amount} · Last active <Time value={finding.activeAt} />
          </p>
        </div>
        <DownloadButton method="POST" path="/api/admin/visitors/export" body={request}>
          Export
        </DownloadButton>
        <Button className="text-danger" onClick={() => setErasing(true)}>
          Erase
        </Button>
      </div>
      <Notice tone="neutral">
        {!finding.isVerified &&
          "This address was typed in the chat and not verified, so somebody else may have used it. Read the chats before you hand them over."}
      </Notice>
      <ul className="grid grid-cols-1 gap-2 border-t pt-3 text-[13px] text-ink-soft empty:hidden">
        {finding.latestChats.map(({ id, title, updatedAt }) => (
          <li key={id} className="flex justify-between gap-4 whitespace-nowrap">
            <Link href={chatHref(id)} prefetch={false} className="link truncate font-normal">
              <bdi>{title || "Chat"}</bdi>
            </Link>
            <Time value={updatedAt} />
          </li>
        ))}
      </ul>
      {isErasing && (
        <ConfirmDialog
          title="Erase this person's data?"
          description={`This erases the details of ${name}, with ${amount}. They cannot be brought back.`}
          verb="Erase"
          onConfirm={erase}
          onClose={() => setErasing(false)}
        />
      )}
    </Card>
  );
}
