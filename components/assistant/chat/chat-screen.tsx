"use client";

import { CloudOffIcon, MessageSquareOffIcon, SquarePenIcon } from "lucide-react";
import Link from "next/link";
import { usePathname } from "next/navigation";
import { type ReactElement, useEffect, useState } from "react";
import { useResource } from "@/components/core/api/use-resource";
import { preloadMarkdown } from "@/components/core/markdown/lazy-markdown";
import { TopBar } from "@/components/core/site/top-bar";
import { Button, buttonClass } from "@/components/ui/button";
import { EmptyState, Skeleton } from "@/components/ui/feedback";
import { type Conversation, textOf } from "@/lib/assistant/chat/schema";
import type { ModelChoice } from "@/lib/gateway/models/schema";
import { type ChatSetup, ConversationView } from "./conversation-view";
import { createId } from "./create-id";
import { messagesPath } from "./load-messages";
import { ModelPicker, useModelChoice } from "./model-picker";

function StoredConversation(props: ChatSetup & { id: string; model: ModelChoice | undefined }): ReactElement {
  const { data, error, reload } = useResource<Conversation>(messagesPath(props.id));
  const [canDraw, setCanDraw] = useState(false);
  useEffect(() => {
    const text = data?.messages.map(({ parts }) => textOf(parts)).join("\n\n");
    void preloadMarkdown(text).then(() => data && setCanDraw(true));
  }, [data]);
  if (data && canDraw) return <ConversationView {...props} stored={data} />;
  if (error && error.status >= 400 && error.status < 500) {
    const action = (
      <Link href="/" className={buttonClass()}>
        Start a new chat
      </Link>
    );
    return (
      <EmptyState icon={MessageSquareOffIcon} title="This chat is not here" action={action} fills>
        It was deleted, or it belongs to another account.
      </EmptyState>
    );
  }
  if (error)
    return (
      <EmptyState
        icon={CloudOffIcon}
        title="This chat did not load"
        action={<Button onClick={reload}>Try again</Button>}
        fills
      >
        {error.message}
      </EmptyState>
    );
  return (
    <div role="status" aria-label="Loading the chat" className="mx-auto grid w-full max-w-3xl gap-4 px-6 pt-2">
      <Skeleton className="ml-auto h-11 w-1/2 rounded-3xl" />
      <Skeleton className="h-5 w-11/12" />
      <Skeleton className="h-5 w-2/3" />
    </div>
  );
}

/** Follows the path itself, so that a new chat can take its address in mid-reply without being mounted again. */
export function ChatScreen(setup: ChatSetup): ReactElement {
  const pathname = usePathname();
  const routeId = /^\/c\/([^/]+)/.exec(pathname)?.[1];
  const [fresh, setFresh] = useState(() => ({ id: createId(), pathname }));
  if (fresh.pathname !== pathname) setFresh({ id: routeId === fresh.id ? fresh.id : createId(), pathname });
  const id = routeId ?? fresh.id;
  const choice = useModelChoice();
  const model = choice.menu.data?.models.find((offered) => offered.id === choice.model);

  return (
    <>
      <TopBar>
        {setup.canChat && <ModelPicker {...choice} />}
        <Link
          href="/"
          prefetch={false}
          aria-label="New chat"
          className={buttonClass({ variant: "ghost", size: "icon", className: "ml-auto size-9 md:hidden" })}
        >
          <SquarePenIcon />
        </Link>
      </TopBar>
      {id === fresh.id ? (
        <ConversationView key={id} id={id} model={model} {...setup} />
      ) : (
        <StoredConversation key={id} id={id} model={model} {...setup} />
      )}
    </>
  );
}
