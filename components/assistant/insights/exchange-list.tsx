import Link from "next/link";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { chatHref } from "@/components/assistant/inbox/describe";
import { DisclosureHeading } from "@/components/ui/disclosure";
import { Time } from "@/components/ui/time";
import type { Exchange } from "@/lib/assistant/insights/schema";

const LINES = ["question", "reply", "reason"] as const;

function ExchangeItem({ askedAt, conversationId, ...said }: Exchange): ReactElement {
  const t = useTranslations("insights.exchanges");

  return (
    <li className="grid grid-cols-1 gap-2 px-3.5 py-3">
      <dl className="grid grid-cols-[auto_minmax(0,1fr)] gap-x-3 gap-y-1">
        {LINES.filter((name) => said[name]).map((name) => (
          <div key={name} className="contents">
            <dt className="text-ink-soft">{t(name)}</dt>
            <dd dir="auto" className="wrap-anywhere whitespace-pre-wrap">
              {said[name]}
            </dd>
          </div>
        ))}
      </dl>
      <p className="text-[13px] text-ink-soft">
        <Time value={askedAt} withTime /> ·{" "}
        {conversationId ? (
          <Link href={chatHref(conversationId)} target="_blank" prefetch={false} className="underline">
            {t("openChat")}
          </Link>
        ) : (
          t("fromMember")
        )}
      </p>
    </li>
  );
}

/** The times that a question was asked, newest first. */
export function ExchangeList({ exchanges, isOpen }: { exchanges: Exchange[]; isOpen: boolean }): ReactElement {
  const t = useTranslations("insights.exchanges");
  return (
    <details open={isOpen} className="text-sm">
      <DisclosureHeading className="w-fit">{t("title")}</DisclosureHeading>
      <ul className="mt-2 divide-y rounded-xl border">
        {exchanges.map((exchange) => (
          <ExchangeItem key={exchange.id} {...exchange} />
        ))}
      </ul>
    </details>
  );
}
