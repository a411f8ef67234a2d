"use client";
import { type ReactElement, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { DownloadButton } from "@/components/core/api/download-button";
import { Button } from "@/components/ui/button";
import { Card, Section } from "@/components/ui/section";
import { ActionRow } from "./action-row";
import { EraseDialog } from "./erase-dialog";

export function AccountSection(): ReactElement {
  const [asking, setAsking] = useState(false);
  return (
    <Section title="Your account">
      <Card className="divide-y">
        <ActionRow
          title="Download your data"
          action={
            <DownloadButton method="POST" path="/api/me/export">
              Download
            </DownloadButton>
          }
        >
          A zip file with your profile, your usage and every message of your chats, earlier attempts included.
        </ActionRow>
        <ActionRow
          title="Delete your account"
          action={
            <Button className="text-danger" onClick={() => setAsking(true)}>
              Delete account
            </Button>
          }
        >
          Your chats go with it. The audit log keeps your address beside what you changed.
        </ActionRow>
      </Card>
      {asking && (
        <EraseDialog
          title="Delete your account?"
          description="Your chats, and all else that is yours alone, are deleted at once. This cannot be undone, so download them first if you want them."
          verb="Delete my account"
          path="/api/me/erase"
          onErased={() =>
            callApi("POST", "/api/auth/sign-out")
              .catch(() => undefined)
              .then(() => location.assign("/sign-in"))
          }
          onClose={() => setAsking(false)}
        />
      )}
    </Section>
  );
}
