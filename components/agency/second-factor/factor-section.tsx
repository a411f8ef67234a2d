"use client";

import { LifeBuoyIcon, SmartphoneIcon } from "lucide-react";
import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { FactRow } from "@/components/agency/account/fact-row";
import { useResumableDialog } from "@/components/core/auth/use-resumable-dialog";
import { Button } from "@/components/ui/button";
import { Badge } from "@/components/ui/feedback";
import { Card, Section } from "@/components/ui/section";
import type { OwnFactor } from "@/lib/agency/second-factor/schema";
import { NewCodesDialog, SetupDialog, TurnOffDialog } from "./factor-dialogs";

export function FactorSection({ isOn, isRequired, recoveryCodesLeft }: OwnFactor): ReactElement {
  const t = useTranslations();
  const router = useRouter();
  const [dialog, setDialog] = useResumableDialog("setup", "codes", "off");
  function close(): void {
    setDialog(undefined);
    router.refresh();
  }
  const title = (
    <>
      {t("account.factor.app")}
      <Badge tone={isOn ? "success" : "neutral"}>{t(isOn ? "account.factor.on" : "account.factor.off")}</Badge>
    </>
  );
  return (
    <Section title={t("auth.code.title")} description={t("account.factor.description")}>
      <Card className="divide-y">
        <FactRow icon={SmartphoneIcon} title={title} detail={isRequired && t("account.factor.required")}>
          <Button size="small" variant={isOn ? "secondary" : "primary"} onClick={() => setDialog("setup")}>
            {t(isOn ? "account.factor.move" : "account.factor.setUp")}
          </Button>
          {isOn && !isRequired && (
            <Button size="small" onClick={() => setDialog("off")}>
              {t("account.factor.turnOff")}
            </Button>
          )}
        </FactRow>
        {isOn && (
          <FactRow
            icon={LifeBuoyIcon}
            title={t("auth.recovery.list")}
            detail={t("account.factor.codesLeft", { count: recoveryCodesLeft })}
          >
            <Button size="small" onClick={() => setDialog("codes")}>
              {t("account.factor.newCodes")}
            </Button>
          </FactRow>
        )}
      </Card>
      {dialog === "setup" && <SetupDialog isMove={isOn} onClose={close} />}
      {dialog === "codes" && <NewCodesDialog onClose={close} />}
      {dialog === "off" && <TurnOffDialog onClose={close} />}
    </Section>
  );
}
