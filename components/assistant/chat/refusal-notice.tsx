"use client";

import Link from "next/link";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import type { ApiError } from "@/components/core/api/call-api";
import { useSite } from "@/components/core/site/site-context";
import { buttonClass } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { isAdmin } from "@/lib/core/auth/schema";

type SettingsPage = "usage" | "providers" | "budgets" | "prices";

/** An admin is led to where they can lift a refusal. */
const ADMIN_REMEDIES: Record<string, SettingsPage> = {
  no_provider_key: "providers",
  allowance_exhausted: "providers",
  budget_exceeded: "budgets",
  model_unpriced: "prices",
};

/** A member is led to the budget that stopped them. */
const MEMBER_REMEDIES: Record<string, SettingsPage> = { budget_exceeded: "usage", cap_reached: "usage" };

export function RefusalNotice({ refusal }: { refusal: ApiError | undefined }): ReactElement {
  const t = useTranslations("chat.remedies");
  const { member } = useSite();
  const page = refusal && (isAdmin(member) ? ADMIN_REMEDIES : MEMBER_REMEDIES)[refusal.code];
  const action = page && (
    <Link href={`/settings/${page}`} className={buttonClass({ size: "small" })}>
      {t(page)}
    </Link>
  );
  return <Notice action={action}>{refusal?.message}</Notice>;
}
