"use client";

import { KeyRoundIcon, MailIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { toast } from "sonner";
import { FactRow } from "@/components/agency/account/fact-row";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { useSite } from "@/components/core/site/site-context";
import { Button } from "@/components/ui/button";
import { Card, Section } from "@/components/ui/section";

/** In place of the changes of address and password. A first password is chosen through the member's mailbox. */
export function BoundAccount({ mayChoosePassword }: { mayChoosePassword: boolean }): ReactElement {
  const t = useTranslations();
  const { email } = useSite().member;
  const action = useAction({ toastErrors: true });
  async function askForLink(): Promise<void> {
    await callApi("POST", "/api/auth/forgot-password", { email });
    toast.success(t("sso.password.linkSent", { email }));
  }
  return (
    <Section title={t("sso.title")}>
      <Card className="divide-y">
        <FactRow icon={MailIcon} title={<bdi>{email}</bdi>} detail={t("sso.password.addressFixed")} />
        <FactRow icon={KeyRoundIcon} title={t("account.password.title")} detail={t("sso.password.unused")}>
          {mayChoosePassword && (
            <Button size="small" pending={action.pending} onClick={() => action.run(askForLink)}>
              {t("sso.password.choose")}
            </Button>
          )}
        </FactRow>
      </Card>
    </Section>
  );
}
