"use client";

import { CloudOffIcon, MessageSquareOffIcon, SquarePenIcon } from "lucide-react";
import Link from "next/link";
import { useTranslations } from "next-intl";
import { type ReactElement, useEffect, useState } from "react";
import { ShareButton } from "@/components/assistant/sharing/share-button";
import { type Resource, useResource } from "@/components/core/api/use-resource";
import { preloadMarkdown } from "@/components/core/markdown/lazy-markdown";
import { useSite } from "@/components/core/site/site-context";
import { TopBar } from "@/components/core/site/top-bar";
import { Button, buttonClass } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { EmptyState, Skeleton } from "@/components/ui/feedback";
import { type Conversation, textOf } from "@/lib/assistant/chat/schema";
import { seesAssistantOnly } from "@/lib/core/auth/schema";
import { AssistantPicture } from "./assistant-picture";
import { type ChatSetup, ConversationView, type ViewProps } from "./conversation-view";
import { useConversations } from "./conversations-context";
import { messagesPath } from "./load-messages";
import { ModelPicker, useModelChoice } from "./model-picker";
import { useOpenChat } from "./use-open-chat";

/** Stands in for a stored chat until it can be drawn. */
function Unloaded({ error, reload }: Resource<Conversation>): ReactElement {
  const t = useTranslations("chat.screen");
  const common = useTranslations("common");
  if (error && error.status >= 400 && error.status < 500) {
    const action = (
      <Link href="/" className={buttonClass()}>
        {t("startNew")}
      </Link>
    );
    return (
      <EmptyState icon={MessageSquareOffIcon} title={t("missingTitle")} action={action} fills>
        {t("missing")}
      </EmptyState>
    );
  }
  if (error)
    return (
      <EmptyState
        icon={CloudOffIcon}
        title={t("failedTitle")}
        action={<Button onClick={reload}>{common("tryAgain")}</Button>}
        fills
      >
        {error.message}
      </EmptyState>
    );
  return (
    <div role="status" aria-label={t("loading")} className="mx-auto grid w-full max-w-3xl gap-4 px-6 pt-2">
      <Skeleton className="ms-auto h-11 w-1/2 rounded-3xl" />
      <Skeleton className="h-5 w-11/12" />
      <Skeleton className="h-5 w-2/3" />
    </div>
  );
}

function StoredConversation({ resource, ...props }: ViewProps & { resource: Resource<Conversation> }): ReactElement {
  const { data } = resource;
  const [canDraw, setCanDraw] = useState(false);
  useEffect(() => {
    const text = data?.messages.map(({ parts }) => textOf(parts)).join("\n\n");
    void preloadMarkdown(text).then(() => data && setCanDraw(true));
  }, [data]);
  if (data && canDraw) return <ConversationView {...props} stored={data} />;
  return (
    <>
      {props.heading}
      <Unloaded {...resource} />
    </>
  );
}

/** Follows the path itself, so that a new chat can take its address in mid-reply without being mounted again. */
export function ChatScreen(setup: ChatSetup): ReactElement {
  const t = useTranslations();
  const site = useSite();
  const { id, isStored, assistantId: chosenId } = useOpenChat();
  const stored = useResource<Conversation>(isStored ? messagesPath(id) : undefined);
  const assistantId = chosenId ?? stored.data?.assistantId;
  const assistant = stored.data?.assistant ?? setup.assistants.find((offered) => offered.id === chosenId);
  const choice = useModelChoice();
  const model = assistant?.hasOwnModel ? undefined : choice.menu.data?.models.find((one) => one.id === choice.model);
  // Until a stored chat has loaded, it may turn out to be an assistant's.
  const isPlain = !assistantId && !(isStored && !stored.data && setup.assistants.length > 0);
  const offersModels = assistant ? !assistant.hasOwnModel && !seesAssistantOnly(site) : isPlain;
  // The list hears of a new name first, but holds only the newest chats of one workspace.
  const title = useConversations().conversations.find((listed) => listed.id === id)?.title ?? stored.data?.title;
  const heading = (
    <h1 dir="auto" className="sr-only">
      {title ?? (isStored ? site.tenant.brand.name : t("shell.newChat"))}
    </h1>
  );
  const view = { ...setup, id, heading, model, assistant, isAssistantGone: Boolean(assistantId && !assistant) };

  return (
    <>
      <title>{[title ?? assistant?.name, site.tenant.brand.name].filter(Boolean).join(" · ")}</title>
      <TopBar>
        {assistant && (
          <Link
            href={`/?assistant=${assistant.id}`}
            prefetch={false}
            title={t("chat.screen.newChatWith", { name: assistant.name })}
            className={buttonClass({
              variant: "ghost",
              className: cn("min-w-0 shrink gap-2 px-2 text-ink", offersModels && "max-w-2/5 shrink-0"),
            })}
          >
            <AssistantPicture assistant={assistant} className="size-6 text-xs" />
            <span dir="auto" className="truncate">
              {assistant.name}
            </span>
          </Link>
        )}
        {setup.canChat && offersModels && <ModelPicker {...choice} />}
        <span className="ms-auto">
          <ShareButton key={id} conversationId={id} />
        </span>
        <Link
          href="/"
          prefetch={false}
          aria-label={t("shell.newChat")}
          className={buttonClass({ variant: "ghost", size: "icon", className: "size-9 md:hidden" })}
        >
          <SquarePenIcon />
        </Link>
      </TopBar>
      {isStored ? <StoredConversation key={id} resource={stored} {...view} /> : <ConversationView key={id} {...view} />}
    </>
  );
}
