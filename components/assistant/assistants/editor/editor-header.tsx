"use client";

import { ArrowLeftIcon, MessageSquareIcon } from "lucide-react";
import Link from "next/link";
import { useRouter } from "next/navigation";
import type { ReactElement } from "react";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { useSite } from "@/components/core/site/site-context";
import { Button, buttonClass } from "@/components/ui/button";
import type { Assistant } from "@/lib/assistant/assistants/schema";
import { AssistantMenu } from "../assistant-menu";

type HeaderProps = { assistant: Assistant; showsPreview: boolean; onShowPreview(shows: boolean): void };

const LIST = "/settings/assistants";

export function EditorHeader({ assistant, showsPreview, onShowPreview }: HeaderProps): ReactElement {
  const { id, name, workspaceId, workspaceName } = assistant;
  const { member } = useSite();
  const router = useRouter();
  const action = useAction({ toastErrors: true });
  const isElsewhere = workspaceId !== null && workspaceId !== member.workspaceId;

  /** A client's assistant answers only in that client's workspace. Changing workspace takes a whole load. */
  async function openChat(): Promise<void> {
    const path = `/?assistant=${id}`;
    if (!isElsewhere) return router.push(path);
    await callApi("PUT", "/api/me/workspace", { workspaceId });
    location.assign(path);
  }
  return (
    <header className="flex items-center gap-1.5 border-b px-2 py-2 sm:px-4">
      <Link
        href={LIST}
        prefetch={false}
        aria-label="Back to the assistants"
        className={buttonClass({ variant: "ghost", size: "icon" })}
      >
        <ArrowLeftIcon />
      </Link>
      <div className="min-w-0 flex-1">
        <h1 dir="auto" className="w-fit max-w-full truncate text-[15px] font-semibold">
          {name}
        </h1>
        <p className="truncate text-[13px] text-ink-soft">For {workspaceName ?? "all clients"}</p>
      </div>
      <Button size="small" className="lg:hidden" onClick={() => onShowPreview(!showsPreview)}>
        {showsPreview ? "Edit" : "Preview"}
      </Button>
      <Button
        size="small"
        title={`Chat with what is saved${isElsewhere ? `, in the workspace of ${workspaceName}` : ""}`}
        disabled={action.pending}
        onClick={() => action.run(openChat)}
      >
        <MessageSquareIcon />
        <span className="max-sm:sr-only">Open a chat</span>
      </Button>
      <AssistantMenu assistant={assistant} onDeleted={() => router.replace(LIST)} />
    </header>
  );
}
