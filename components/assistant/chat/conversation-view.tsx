"use client";

import { ArrowLeftIcon, BotOffIcon } from "lucide-react";
import Link from "next/link";
import { useSearchParams } from "next/navigation";
import { useTranslations } from "next-intl";
import { type ReactElement, useEffect } from "react";
import { DropZone } from "@/components/core/api/drop-zone";
import { useSite } from "@/components/core/site/site-context";
import { Button, buttonClass } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { EmptyState, Notice } from "@/components/ui/feedback";
import type { OfferedAssistant } from "@/lib/assistant/assistants/schema";
import type { ModelChoice } from "@/lib/gateway/models/schema";
import { AssistantPicker, chooseAssistant } from "./assistant-picker";
import { Composer } from "./composer";
import type { Loaded } from "./load-messages";
import { MessageList } from "./message-list";
import { NoChatNotice } from "./no-chat-notice";
import { RefusalNotice } from "./refusal-notice";
import { useConversation } from "./use-conversation";
import { StarterPrompts, Welcome } from "./welcome";

export type ChatSetup = { canChat: boolean; assistants: OfferedAssistant[] };
export type ViewProps = ChatSetup & {
  id: string;
  /** The page's `h1`, wherever the welcome does not bring its own. */
  heading: ReactElement;
  stored?: Loaded;
  model: ModelChoice | undefined;
  assistant: OfferedAssistant | undefined;
  /** The chat or the link names an assistant that was deleted, or that this member cannot use. */
  isAssistantGone: boolean;
};

function NewChatLink(): ReactElement {
  const t = useTranslations("chat.screen");
  return (
    <Link href="/" prefetch={false} className={buttonClass({ size: "small" })}>
      {t("startNew")}
    </Link>
  );
}

export function ConversationView(props: ViewProps): ReactElement {
  const t = useTranslations("chat");
  const common = useTranslations("common");
  const { id, heading, stored, model, canChat, assistants, assistant, isAssistantGone } = props;
  const { brand } = useSite().tenant;
  const conversation = useConversation(id, stored, { model: model?.id, assistantId: assistant?.id });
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
        {heading}
        <NoChatNotice />
      </div>
    );
  if (isEmpty && isAssistantGone)
    return (
      <>
        {heading}
        <EmptyState icon={BotOffIcon} title={t("assistants.missingTitle")} action={<NewChatLink />} fills>
          {t("assistants.missing")}
        </EmptyState>
      </>
    );

  const start = (prompt: string): void =>
    draft.text ? draft.setText(`${prompt}\n\n${draft.text}`) : actions.send({ text: prompt, files: [] });
  return (
    <div
      className={cn(
        "flex min-h-0 flex-1 flex-col",
        isEmpty && "overflow-y-auto",
        isEmpty && assistants.length > 0 && "pt-[6vh]",
      )}
    >
      {!isEmpty && heading}
      {isEmpty ? <Welcome assistant={assistant} /> : <MessageList {...conversation} sought={sought} />}
      <div className="mx-auto grid w-full max-w-3xl grid-cols-1 gap-2 px-3 pb-3 sm:px-6 sm:pb-5">
        <RefusalNotice refusal={conversation.refusal} />
        {isAssistantGone ? (
          <Notice tone="warning" action={<NewChatLink />}>
            {t("assistants.gone")}
          </Notice>
        ) : (
          <Composer
            {...conversation}
            model={model}
            onEditLast={() => actions.openEditor(messages.findLast(({ role }) => role === "user")?.id)}
            placeholder={t("composer.placeholder", { name: assistant?.name ?? (brand.assistantName || brand.name) })}
          />
        )}
      </div>
      <DropZone title={t("attachments.dropTitle")} onFiles={draft.attachments.add}>
        {t("attachments.dropHint", { limit: draft.attachments.limit })}
      </DropZone>
      {isEmpty && (
        <div className="mx-auto mb-auto grid w-full max-w-3xl gap-6 px-3 pb-[12vh] sm:px-6">
          <StarterPrompts prompts={(assistant ?? brand).starterPrompts} onPick={start} />
          {assistant ? (
            <Button variant="ghost" className="justify-self-center" onClick={() => chooseAssistant(undefined)}>
              <ArrowLeftIcon className="rtl:-scale-x-100" />
              {assistants.length > 1 ? t("assistants.all") : common("back")}
            </Button>
          ) : (
            assistants.length > 0 && <AssistantPicker assistants={assistants} />
          )}
        </div>
      )}
    </div>
  );
}
