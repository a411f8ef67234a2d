"use client";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { callApi } from "@/components/core/api/call-api";
import { DownloadButton } from "@/components/core/api/download-button";
import { useResumableDialog } from "@/components/core/auth/use-resumable-dialog";
import { Button } from "@/components/ui/button";
import { Card, Section } from "@/components/ui/section";
import { ActionRow } from "./action-row";
import { EraseDialog } from "./erase-dialog";

export function AccountSection(): ReactElement {
  const t = useTranslations("leaving");
  const [dialog, setDialog] = useResumableDialog("account");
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
            <Button className="text-danger" onClick={() => setDialog("account")}>
              {t("delete.button")}
            </Button>
          }
        >
          {t("delete.description")}
        </ActionRow>
      </Card>
      {dialog && (
        <EraseDialog
          name={dialog}
          title={t("delete.question")}
          description={t("delete.warning")}
          verb={t("delete.confirm")}
          path="/api/me/erase"
          onErased={() =>
            callApi("POST", "/api/auth/sign-out")
              .catch(() => undefined)
              .then(() => location.assign("/sign-in"))
          }
          onClose={() => setDialog(undefined)}
        />
      )}
    </Section>
  );
}
