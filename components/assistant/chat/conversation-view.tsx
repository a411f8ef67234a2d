"use client";

import Link from "next/link";
import { useSearchParams } from "next/navigation";
import { type ReactElement, useEffect } from "react";
import { BrandIcon } from "@/components/agency/brand/brand-mark";
import type { ApiError } from "@/components/core/api/call-api";
import { DropZone } from "@/components/core/api/drop-zone";
import { useSite } from "@/components/core/site/site-context";
import { buttonClass } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { Notice } from "@/components/ui/feedback";
import { isAdmin } from "@/lib/core/auth/schema";
import type { ModelChoice } from "@/lib/gateway/models/schema";
import { Composer } from "./composer";
import type { Loaded } from "./load-messages";
import { MessageList } from "./message-list";
import { NoChatNotice } from "./no-chat-notice";
import { useConversation } from "./use-conversation";

export type ChatSetup = { canChat: boolean };
type ViewProps = ChatSetup & { id: string; stored?: Loaded; model: ModelChoice | undefined };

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

function RefusalNotice({ refusal }: { refusal: ApiError | undefined }): ReactElement {
  const { member } = useSite();
  const remedy = refusal && findRemedy(refusal, isAdmin(member));
  const action = remedy && (
    <Link href={remedy.href} className={buttonClass({ size: "small" })}>
      {remedy.label}
    </Link>
  );
  return <Notice action={action}>{refusal?.message}</Notice>;
}

export function ConversationView({ id, stored, model, canChat }: ViewProps): ReactElement {
  const { brand } = useSite().tenant;
  const conversation = useConversation(id, stored, model?.id);
  const { messages, actions, draft } = conversation;

  // A search leads to one message, which may be further back, or on another branch.
  const sought = useSearchParams().get("message") ?? undefined;
  // biome-ignore lint/correctness/useExhaustiveDependencies: only a new search may change the branch.
  useEffect(() => {
    if (sought && !messages.some((message) => message.id === sought)) actions.reveal(sought);
  }, [sought]);

  const isEmpty = messages.length === 0;
  if (isEmpty && !canChat)
    return (
      <div className="my-auto pb-24">
        <NoChatNotice />
      </div>
    );

  return (
    <div className={cn("flex min-h-0 flex-1 flex-col", isEmpty && "overflow-y-auto")}>
      {isEmpty ? (
        <div className="mx-auto mt-auto grid max-w-2xl justify-items-center gap-5 px-6 pb-8 text-center">
          <BrandIcon brand={brand} className="size-12" />
          <h1 className="text-2xl font-semibold tracking-tight text-balance wrap-anywhere whitespace-pre-line sm:text-[28px]">
            {brand.welcomeText || "How can I help?"}
          </h1>
        </div>
      ) : (
        <MessageList {...conversation} sought={sought} />
      )}
      <div className="mx-auto grid w-full max-w-3xl grid-cols-1 gap-2 px-3 pb-3 sm:px-6 sm:pb-5">
        <RefusalNotice refusal={conversation.refusal} />
        <Composer
          {...conversation}
          model={model}
          onEditLast={() => actions.openEditor(messages.findLast(({ role }) => role === "user")?.id)}
          placeholder={`Message ${brand.assistantName || brand.name}`}
        />
      </div>
      <DropZone title="Drop to attach" onFiles={draft.attachments.add}>
        Images, and PDF, DOCX, CSV or text files of up to {draft.attachments.limit}.
      </DropZone>
      {isEmpty && (
        <div className="mx-auto mb-auto grid w-full max-w-3xl gap-2 px-3 pb-[12vh] sm:grid-cols-2 sm:px-6">
          {[...new Set(brand.starterPrompts)].map((prompt) => (
            <button
              key={prompt}
              type="button"
              className="rounded-xl border px-4 py-3 text-left text-sm wrap-anywhere text-ink-soft transition hover:bg-muted hover:text-ink"
              onClick={() =>
                draft.text ? draft.setText(`${prompt}\n\n${draft.text}`) : actions.send({ text: prompt, files: [] })
              }
            >
              {prompt}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
