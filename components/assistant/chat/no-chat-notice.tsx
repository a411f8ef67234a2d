"use client";

import { KeyRoundIcon, MessageSquareOffIcon } from "lucide-react";
import Link from "next/link";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { useSite } from "@/components/core/site/site-context";
import { buttonClass } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/feedback";
import { listBrandLinks } from "@/lib/agency/brand/schema";
import { isAdmin } from "@/lib/core/auth/schema";

/** Stands in for a new chat while no message could be answered. */
export function NoChatNotice(): ReactElement {
  const t = useTranslations("chat.noChat");
  const { tenant, member, workspaces } = useSite();
  if (isAdmin(member)) {
    const action = (
      <Link href="/settings/providers" className={buttonClass({ variant: "primary" })}>
        {t("addKey")}
      </Link>
    );
    return (
      <EmptyState icon={KeyRoundIcon} title={t("noKeyTitle")} action={action}>
        {t("noKey", { name: tenant.brand.name })}
      </EmptyState>
    );
  }
  const support = listBrandLinks(tenant.brand).find(({ kind }) => kind === "support");
  const action = support && (
    <a href={support.href} className={buttonClass()}>
      {t("contactSupport")}
    </a>
  );
  if (workspaces.length === 0)
    return (
      <EmptyState icon={MessageSquareOffIcon} title={t("noWorkspaceTitle")} action={action}>
        {t("noWorkspace")}
      </EmptyState>
    );
  return (
    <EmptyState icon={MessageSquareOffIcon} title={t("notSetUpTitle")} action={action}>
      {tenant.allowPersonalKeys
        ? t.rich("useOwnKey", {
            link: (words) => (
              <Link href="/settings/providers" className="link">
                {words}
              </Link>
            ),
          })
        : t("notSetUp")}
    </EmptyState>
  );
}
