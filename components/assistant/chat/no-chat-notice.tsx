"use client";

import { KeyRoundIcon, MessageSquareOffIcon } from "lucide-react";
import Link from "next/link";
import type { ReactElement } from "react";
import { useSite } from "@/components/core/site/site-context";
import { buttonClass } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/feedback";
import { listBrandLinks } from "@/lib/agency/brand/schema";
import { isAdmin } from "@/lib/core/auth/schema";

/** Stands in for a new chat while no message could be answered. */
export function NoChatNotice(): ReactElement {
  const { tenant, member, workspaces } = useSite();
  if (isAdmin(member)) {
    const action = (
      <Link href="/settings/providers" className={buttonClass({ variant: "primary" })}>
        Add a provider key
      </Link>
    );
    return (
      <EmptyState icon={KeyRoundIcon} title="Add a key to start chatting" action={action}>
        {tenant.brand.name} answers through your own account with an AI provider.
      </EmptyState>
    );
  }
  const support = listBrandLinks(tenant.brand).find(({ label }) => label === "Support");
  const action = support && (
    <a href={support.href} className={buttonClass()}>
      Contact support
    </a>
  );
  if (workspaces.length === 0)
    return (
      <EmptyState icon={MessageSquareOffIcon} title="You are in no workspace" action={action}>
        You can read and download your earlier chats. An administrator must add you to a workspace before you can start
        another.
      </EmptyState>
    );
  return (
    <EmptyState icon={MessageSquareOffIcon} title="Chat is not set up yet" action={action}>
      An administrator has to finish setting it up.{" "}
      {tenant.allowPersonalKeys && (
        <>
          Until then, you can{" "}
          <Link href="/settings/providers" className="link">
            use a key of your own
          </Link>
          .
        </>
      )}
    </EmptyState>
  );
}
