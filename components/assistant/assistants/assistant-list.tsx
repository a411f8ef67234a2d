"use client";

import { BookOpenIcon, BotIcon, PlusIcon } from "lucide-react";
import Link from "next/link";
import { type ReactElement, useState } from "react";
import { AssistantPicture } from "@/components/assistant/chat/assistant-picture";
import { count } from "@/components/assistant/knowledge/describe";
import { PagedList } from "@/components/core/paging/paged-list";
import { usePages } from "@/components/core/paging/use-pages";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/feedback";
import { Card } from "@/components/ui/section";
import type { Assistant } from "@/lib/assistant/assistants/schema";
import type { Page } from "@/lib/core/paging/schema";
import { AssistantMenu } from "./assistant-menu";
import { NewAssistantDialog } from "./new-assistant-dialog";

/** With a workspace, that client's alone. */
type ClientProps = { workspaceId?: string };

export function NewAssistantButton({ workspaceId }: ClientProps): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button variant="primary" onClick={() => setOpen(true)}>
        <PlusIcon />
        New assistant
      </Button>
      {isOpen && <NewAssistantDialog workspaceId={workspaceId} onClose={() => setOpen(false)} />}
    </>
  );
}

function AssistantRow({ assistant }: { assistant: Assistant }): ReactElement {
  const { id, name, description, workspaceName, knowledgeBaseIds } = assistant;
  const bases = knowledgeBaseIds.length;
  return (
    <li className="flex items-center pr-2">
      <Link
        href={`/settings/assistants/${id}`}
        prefetch={false}
        className="group flex min-w-0 flex-1 items-center gap-3 rounded-xl px-4 py-3 -outline-offset-2"
      >
        <AssistantPicture assistant={assistant} className="size-10" />
        <span className="flex min-w-0 flex-1 gap-x-6 max-sm:flex-col sm:items-center">
          <span className="min-w-0 flex-1">
            <span className="block text-sm font-medium wrap-anywhere group-hover:text-accent-text">{name}</span>
            <span className="block truncate text-[13px] text-ink-soft">
              {workspaceName ?? "All clients"}
              {description && ` · ${description}`}
            </span>
          </span>
          <span className="flex shrink-0 items-center gap-1.5 text-[13px] text-ink-soft">
            {bases > 0 && <BookOpenIcon className="size-3.5" />}
            {bases === 0 ? "No knowledge" : count(bases, "knowledge base")}
          </span>
        </span>
      </Link>
      <AssistantMenu assistant={assistant} />
    </li>
  );
}

export function AssistantList({ first, workspaceId }: ClientProps & { first: Page<Assistant> }): ReactElement {
  const pages = usePages({ path: "/api/admin/assistants", filter: { workspaceId }, first });
  if (first.items.length === 0)
    return (
      <Card className="py-6">
        <EmptyState icon={BotIcon} title="No assistants yet" action={<NewAssistantButton workspaceId={workspaceId} />}>
          Make one that knows a client's business. Give it their documents or website, and it answers with its sources.
        </EmptyState>
      </Card>
    );
  return (
    <PagedList pages={pages} noun="assistants">
      {(assistant) => <AssistantRow key={assistant.id} assistant={assistant} />}
    </PagedList>
  );
}
