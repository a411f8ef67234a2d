"use client";

import Link from "next/link";
import type { ReactElement } from "react";
import type { ApiError } from "@/components/core/api/call-api";
import { useSite } from "@/components/core/site/site-context";
import { buttonClass } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { isAdmin } from "@/lib/core/auth/schema";

/** Where an admin can lift each refusal. */
const REMEDIES: Record<string, string> = {
  no_provider_key: "Providers",
  allowance_exhausted: "Providers",
  budget_exceeded: "Budgets",
  model_unpriced: "Prices",
};

/** An admin is led to where they can lift a refusal, and a member to the budget that stopped them. */
function findRemedy({ code }: ApiError, isForAdmin: boolean): { href: string; label: string } | undefined {
  if (!isForAdmin)
    return code === "budget_exceeded" || code === "cap_reached"
      ? { href: "/settings/usage", label: "See the budget" }
      : undefined;
  const page = REMEDIES[code];
  return page ? { href: `/settings/${page.toLowerCase()}`, label: `Open ${page}` } : undefined;
}

export function RefusalNotice({ refusal }: { refusal: ApiError | undefined }): ReactElement {
  const { member } = useSite();
  const remedy = refusal && findRemedy(refusal, isAdmin(member));
  const action = remedy && (
    <Link href={remedy.href} className={buttonClass({ size: "small" })}>
      {remedy.label}
    </Link>
  );
  return <Notice action={action}>{refusal?.message}</Notice>;
}
