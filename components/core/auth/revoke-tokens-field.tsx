import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { Checkbox } from "@/components/ui/checkbox";

export function RevokeTokensField({ defaultChecked }: { defaultChecked?: boolean }): ReactElement {
  const t = useTranslations("auth.password");
  return (
    <Checkbox name="revokeTokens" defaultChecked={defaultChecked}>
      {t("revokeTokens")}
      <span className="block text-ink-soft">{t("revokeTokensHint")}</span>
    </Checkbox>
  );
}
