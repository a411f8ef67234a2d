"use client";

import { CircleAlertIcon, CircleCheckIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { CopyButton, CopyField } from "@/components/ui/copy";
import { Notice } from "@/components/ui/feedback";
import { Card } from "@/components/ui/section";
import type { InvitationResult } from "@/lib/agency/members/schema";

function ResultRow({ result }: { result: InvitationResult }): ReactElement {
  const t = useTranslations("people.results");
  const { email } = result;
  const isRefused = "error" in result;
  const link = "url" in result ? result : undefined;
  return (
    <li className="grid grid-cols-1 gap-2 px-3.5 py-2.5">
      <div className="flex items-center gap-2.5">
        {isRefused ? (
          <CircleAlertIcon className="size-4 shrink-0 text-warning" />
        ) : (
          <CircleCheckIcon className="size-4 shrink-0 text-success" />
        )}
        <div className="min-w-0 flex-1 wrap-anywhere">
          <p className="text-sm font-medium">
            <bdi>{email}</bdi>
          </p>
          <p className="text-[13px] text-ink-soft empty:hidden">
            {isRefused ? (result.localized ?? result.error) : result.mailed ? t("mailed") : !link && t("mailFailed")}
          </p>
        </div>
        {link?.mailed && <CopyButton text={link.url} label={t("copyLink", { email })} />}
      </div>
      {link && !link.mailed && <CopyField label={t("link", { email })} value={link.url} />}
    </li>
  );
}

export function InvitationResults({ results }: { results: InvitationResult[] }): ReactElement {
  const t = useTranslations("people.results");
  const links = results.filter((result) => "url" in result);
  const refused = results.filter((result) => "error" in result).length;
  const invited = results.length - refused;
  return (
    <div className="grid grid-cols-1 gap-3">
      <div className="flex min-h-8 items-center justify-between gap-3">
        <p role="status" className="text-sm font-medium">
          {refused > 0 ? t("someRefused", { invited, refused }) : t("allInvited", { invited })}
        </p>
        {links.length > 1 && (
          <span className="flex shrink-0 items-center gap-1 text-[13px] text-ink-soft">
            {t("allLinks")}
            <CopyButton label={t("copyAllLinks")} text={links.map(({ email, url }) => `${email}\t${url}`).join("\n")} />
          </span>
        )}
      </div>
      {links.some(({ mailed }) => !mailed) && <Notice tone="warning">{t("passOn")}</Notice>}
      <Card>
        <ul aria-label={t("label")} className="divide-y">
          {results.map((result) => (
            <ResultRow key={result.email} result={result} />
          ))}
        </ul>
      </Card>
    </div>
  );
}
