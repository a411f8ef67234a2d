"use client";
import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { DownloadButton } from "@/components/core/api/download-button";
import { Button } from "@/components/ui/button";
import { Card, Section } from "@/components/ui/section";
import { ActionRow } from "./action-row";
import { EraseDialog } from "./erase-dialog";

export function AccountSection(): ReactElement {
  const t = useTranslations("leaving");
  const [asking, setAsking] = useState(false);
  return (
    <Section title={t("account.title")}>
      <Card className="divide-y">
        <ActionRow
          title={t("download.title")}
          action={
            <DownloadButton method="POST" path="/api/me/export">
              {t("download.button")}
            </DownloadButton>
          }
        >
          {t("download.description")}
        </ActionRow>
        <ActionRow
          title={t("delete.title")}
          action={
            <Button className="text-danger" onClick={() => setAsking(true)}>
              {t("delete.button")}
            </Button>
          }
        >
          {t("delete.description")}
        </ActionRow>
      </Card>
      {asking && (
        <EraseDialog
          title={t("delete.question")}
          description={t("delete.warning")}
          verb={t("delete.confirm")}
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
