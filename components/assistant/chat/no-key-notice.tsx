"use client";

import { KeyRoundIcon } from "lucide-react";
import Link from "next/link";
import type { ReactElement } from "react";
import { useSite } from "@/components/core/site/site-context";
import { buttonClass } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/feedback";
import { mailtoUrl } from "@/lib/agency/brand/schema";
import type { Contact } from "@/lib/agency/members/schema";
import { isAdmin } from "@/lib/core/auth/schema";

export function NoKeyNotice({ contacts }: { contacts: Contact[] }): ReactElement {
  const { tenant, member } = useSite();
  if (isAdmin(member)) {
    const action = (
      <Link href="/settings/providers" className={buttonClass({ variant: "primary" })}>
        Add a provider key
      </Link>
    );
    return (
      <EmptyState icon={KeyRoundIcon} title="Add a key to start chatting" action={action}>
        {tenant.brand.name} answers through your own account at OpenAI, Anthropic, Google or another provider.
      </EmptyState>
    );
  }
  return (
    <EmptyState icon={KeyRoundIcon} title="Chat is not set up yet">
      <p>Ask an administrator to add a provider key:</p>
      <ul className="mt-2">
        {contacts.map(({ name, email }) => (
          <li key={email}>
            {name},{" "}
            <a href={mailtoUrl(email)} className="link">
              {email}
            </a>
          </li>
        ))}
      </ul>
      {tenant.allowPersonalKeys && (
        <p className="mt-2">
          Or{" "}
          <Link href="/settings/providers" className="link">
            use a key of your own
          </Link>
          .
        </p>
      )}
    </EmptyState>
  );
}
