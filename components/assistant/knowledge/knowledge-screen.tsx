"use client";

import { useLocale, useTranslations } from "next-intl";
import type { ReactElement, ReactNode } from "react";
import { useResource } from "@/components/core/api/use-resource";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { useSite } from "@/components/core/site/site-context";
import { LimitBar } from "@/components/gateway/budgets/limit-row";
import type { Quota } from "@/lib/assistant/knowledge/schema";
import { isAdmin } from "@/lib/core/auth/schema";
import { BaseList, NewBaseButton } from "./base-list";
import { describeSize } from "./describe";

function QuotaBar({ used, limit }: Quota): ReactNode {
  const t = useTranslations("knowledge.screen");
  const locale = useLocale();
  if (limit === null) return null;
  const sizes = { used: describeSize(used, locale), limit: describeSize(limit, locale) };
  const percent = used >= limit ? 100 : Math.floor((100 * used) / limit);
  return (
    <div className="grid grid-cols-1 gap-2">
      <p className="flex justify-between gap-4 text-[13px] text-ink-soft tabular-nums">
        <span>{percent === 100 ? t("noRoom") : t("room")}</span>
        <span>{t("shareUsed", sizes)}</span>
      </p>
      <LimitBar name={t("room")} percent={percent} figures={t("share", sizes)} />
    </div>
  );
}

/** A manager sees their own client's bases, and nothing of the agency. */
export function KnowledgeScreen(): ReactElement {
  const t = useTranslations("knowledge.screen");
  const seesAll = isAdmin(useSite().member);
  const quota = useResource<Quota>(seesAll ? "/api/admin/knowledge/quota" : undefined);
  return (
    <SettingsPage
      title={t("title")}
      description={seesAll ? t("forAdmins") : t("forManagers")}
      action={<NewBaseButton />}
    >
      <BaseList showsOwners={seesAll} onDeleted={quota.reload} />
      {quota.data && <QuotaBar {...quota.data} />}
    </SettingsPage>
  );
}
