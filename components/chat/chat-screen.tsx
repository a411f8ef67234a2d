"use client";

import { CloudOffIcon, MessageSquareOffIcon, SquarePenIcon } from "lucide-react";
import Link from "next/link";
import { usePathname } from "next/navigation";
import { type ReactElement, useState } from "react";
import { useResource } from "@/components/api/use-resource";
import { TopBar } from "@/components/shell/app-shell";
import { Button, buttonClass } from "@/components/ui/button";
import { EmptyState, Skeleton } from "@/components/ui/feedback";
import type { Conversation } from "@/lib/chat/schema";
import type { ModelChoice } from "@/lib/models/schema";
import { type ChatSetup, ConversationView } from "./conversation-view";
import { ModelPicker, useModelChoice } from "./model-picker";

/** `crypto.randomUUID` is missing on plain http. */
function createId(): string {
  const hex = [...crypto.getRandomValues(new Uint8Array(16))]
    .map((byte) => byte.toString(16).padStart(2, "0"))
    .join("");
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-4${hex.slice(13, 16)}-a${hex.slice(17, 20)}-${hex.slice(20)}`;
}

function StoredConversation(props: ChatSetup & { id: string; model: ModelChoice | undefined }): ReactElement {
  const { data, error, reload } = useResource<Conversation>(`/api/conversations/${props.id}`);
  if (data) return <ConversationView {...props} stored={data.messages} />;
  if (error && error.status >= 400 && error.status < 500) {
    const action = (
      <Link href="/" className={buttonClass()}>
        Start a new chat
      </Link>
    );
    return (
      <EmptyState icon={MessageSquareOffIcon} title="This chat is not here" action={action}>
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
