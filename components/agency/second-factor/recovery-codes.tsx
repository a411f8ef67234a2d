"use client";

import { DownloadIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { Button, buttonClass } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy";

export function RecoveryCodeList({ codes, onDone }: { codes: string[]; onDone(): void }): ReactElement {
  const t = useTranslations("auth.recovery");
  const text = `${location.host}\n\n${codes.join("\n")}\n`;
  return (
    <div className="grid grid-cols-1 gap-4">
      <p className="text-sm leading-relaxed">{t("explanation")}</p>
      <ul
        aria-label={t("list")}
        dir="ltr"
        className="grid grid-cols-[repeat(auto-fit,minmax(9.5rem,1fr))] gap-x-3 gap-y-1.5 rounded-xl bg-muted p-4 text-center text-[13px]"
      >
        {codes.map((code) => (
          <li key={code}>
            <code>{code}</code>
          </li>
        ))}
      </ul>
      <div className="flex items-center gap-2">
        <a
          href={`data:text/plain,${encodeURIComponent(text)}`}
          download={`${t("list")} ${location.hostname}.txt`}
          className={buttonClass()}
        >
          <DownloadIcon />
          {t("download")}
        </a>
        <CopyButton text={text} label={t("copy")} />
      </div>
      <Button autoFocus variant="primary" size="large" onClick={onDone}>
        {t("saved")}
      </Button>
    </div>
  );
}
