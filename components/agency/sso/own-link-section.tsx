"use client";

import { KeyRoundIcon } from "lucide-react";
import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { FactRow } from "@/components/agency/account/fact-row";
import { callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { ConfirmationField } from "@/components/core/auth/confirmation-field";
import { ProviderButton } from "@/components/core/auth/provider-button";
import { Button } from "@/components/ui/button";
import { Badge } from "@/components/ui/feedback";
import { Card, Section } from "@/components/ui/section";
import type { OwnSso } from "@/lib/agency/sso/schema";

function UnlinkDialog({ onClose }: { onClose(): void }): ReactElement {
  const t = useTranslations("sso.link");
  const router = useRouter();
  const action = useAction();
  return (
    <FormDialog
      title={t("disconnectTitle")}
      description={t("disconnectHint")}
      verb={t("disconnect")}
      variant="danger"
      action={action}
      fields={["password"]}
      onSubmit={(values) => callApi("DELETE", "/api/me/sso", values).then(() => router.refresh())}
      onClose={onClose}
    >
      <ConfirmationField error={action.fieldError("password")} />
    </FormDialog>
  );
}

export function OwnLinkSection({ isLinked, isBound }: OwnSso): ReactElement {
  const t = useTranslations("sso");
  const [isUnlinking, setUnlinking] = useState(false);
  const title = (
    <>
      {t("link.account")}
      <Badge tone={isLinked ? "success" : "neutral"}>{t(isLinked ? "link.connected" : "link.notConnected")}</Badge>
    </>
  );
  return (
    <Section title={t("title")} description={t("link.description")}>
      <Card>
        <FactRow icon={KeyRoundIcon} title={title} detail={isBound && t("link.onlyWay")}>
          {isLinked && !isBound && (
            <Button size="small" onClick={() => setUnlinking(true)}>
              {t("link.disconnect")}
            </Button>
          )}
          {!isLinked && (
            <ProviderButton
              variant="primary"
              size="small"
              route="/api/me/sso"
              body={{ purpose: "link", returnTo: "/settings/security" }}
            >
              {t("link.connect")}
            </ProviderButton>
          )}
        </FactRow>
      </Card>
      {isUnlinking && <UnlinkDialog onClose={() => setUnlinking(false)} />}
    </Section>
  );
}
