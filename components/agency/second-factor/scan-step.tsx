import { useTranslations } from "next-intl";
import type { ReactElement, ReactNode } from "react";
import { CopyButton } from "@/components/ui/copy";
import type { Setup } from "@/lib/agency/second-factor/schema";
import { QrCode } from "./qr-code";

export function ScanStep({ secret, uri }: Setup): ReactElement {
  const t = useTranslations("auth.setup");
  const open = (words: ReactNode): ReactElement => (
    <a href={uri} className="link">
      {words}
    </a>
  );
  return (
    <>
      <p className="text-sm leading-relaxed">{t("scan")}</p>
      <QrCode text={uri} label={t("qrCode")} />
      <div className="grid grid-cols-1 gap-1.5">
        <p className="text-[13px] text-ink-soft">{t.rich("orType", { open })}</p>
        <div dir="ltr" className="flex items-center justify-between gap-2 rounded-lg bg-muted py-1 ps-3 pe-1">
          <code className="text-xs">{secret.replace(/.{4}(?=.)/g, "$& ")}</code>
          <CopyButton text={secret} label={t("copyKey")} />
        </div>
      </div>
    </>
  );
}
