import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactElement } from "react";
import { EntryCard } from "@/components/agency/brand/entry-card";
import { buttonClass } from "@/components/ui/button";
import { findTicket } from "@/lib/assistant/tool-servers/oauth/relay-answer";
import { pageActiveTenant } from "@/lib/core/pages/load-page-context";

export async function generateMetadata(): Promise<Metadata> {
  const t = await getTranslations("chat.connectPage");
  return { title: t("title"), robots: "noindex" };
}

export default async function ConnectPage({ params }: { params: Promise<{ ticket: string }> }): Promise<ReactElement> {
  const [tenant, { ticket: token }] = await Promise.all([pageActiveTenant(), params]);
  const ticket = await findTicket(tenant, token);
  const t = await getTranslations("chat.connectPage");
  if (!ticket)
    return (
      <EntryCard brand={tenant.brand} title={t("lapsedTitle")} description={t("lapsed")}>
        <a href="/" className={buttonClass({ size: "large", className: "w-full" })}>
          {t("goHome")}
        </a>
      </EntryCard>
    );
  return (
    <EntryCard
      brand={tenant.brand}
      title={t("question", { name: ticket.serverName })}
      description={t.rich("description", {
        email: ticket.email,
        host: ticket.hostname,
        strong: (email) => <strong className="font-medium text-ink">{email}</strong>,
      })}
    >
      <a href={ticket.finishUrl} className={buttonClass({ variant: "primary", size: "large", className: "w-full" })}>
        {t("confirm")}
      </a>
    </EntryCard>
  );
}
