import Link from "next/link";
import type { ReactElement } from "react";
import { chatHref } from "@/components/assistant/inbox/describe";
import { DisclosureHeading } from "@/components/ui/disclosure";
import { Time } from "@/components/ui/time";
import type { Exchange } from "@/lib/assistant/insights/schema";

function ExchangeItem({ question, reply, reason, askedAt, conversationId }: Exchange): ReactElement {
  const lines = Object.entries({ Asked: question, Reply: reply, Reason: reason }).filter(([, text]) => text);
  return (
    <li className="grid grid-cols-1 gap-2 px-3.5 py-3">
      <dl className="grid grid-cols-[auto_minmax(0,1fr)] gap-x-3 gap-y-1">
        {lines.map(([name, text]) => (
          <div key={name} className="contents">
            <dt className="text-ink-soft">{name}</dt>
            <dd dir="auto" className="wrap-anywhere whitespace-pre-wrap">
              {text}
            </dd>
          </div>
        ))}
      </dl>
      <p className="text-[13px] text-ink-soft">
        <Time value={askedAt} withTime /> ·{" "}
        {conversationId ? (
          <Link href={chatHref(conversationId)} target="_blank" prefetch={false} className="underline">
            Open the chat
          </Link>
        ) : (
          "From a member"
        )}
      </p>
    </li>
  );
}

/** The times that a question was asked, newest first. */
export function ExchangeList({ exchanges, isOpen }: { exchanges: Exchange[]; isOpen: boolean }): ReactElement {
  return (
    <details open={isOpen} className="text-sm">
      <DisclosureHeading className="w-fit">What was said</DisclosureHeading>
      <ul className="mt-2 divide-y rounded-xl border">
        {exchanges.map((exchange) => (
          <ExchangeItem key={exchange.id} {...exchange} />
        ))}
      </ul>
    </details>
  );
}
