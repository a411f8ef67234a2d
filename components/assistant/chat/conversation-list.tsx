"use client";

import {
  DownloadIcon,
  EllipsisIcon,
  LinkIcon,
  PencilIcon,
  PinIcon,
  PinOffIcon,
  ShareIcon,
  Trash2Icon,
} from "lucide-react";
import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { LazyShareDialog } from "@/components/assistant/sharing/lazy-share-dialog";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { Button, IconButton } from "@/components/ui/button";
import { lazyDialog } from "@/components/ui/load-on-first-use";
import { Menu, MenuItem } from "@/components/ui/menu";
import { NavHeading, NavLink } from "@/components/ui/nav-link";
import type { ConversationSummary } from "@/lib/assistant/chat/schema";
import { useConversations } from "./conversations-context";

const ConfirmDialog = lazyDialog(async () => (await import("@/components/core/api/confirm-dialog")).ConfirmDialog);
const RenameChatDialog = lazyDialog(async () => (await import("./rename-chat-dialog")).RenameChatDialog);

type Asking = { what: "share" | "rename" | "delete"; conversation: ConversationSummary };

function ConversationRow({
  conversation,
  ask,
}: {
  conversation: ConversationSummary;
  ask(what: Asking["what"]): void;
}): ReactElement {
  const t = useTranslations("chat.list");
  const common = useTranslations("common");
  const sharing = useTranslations("sharing");
  const { id, title, isPinned, isShared } = conversation;
  const { update } = useConversations();
  const action = useAction({ toastErrors: true });
  const change = { isPinned: !isPinned };
  const trigger = (
    <IconButton
      label={t("options", { title })}
      className="absolute top-0.5 end-0.5 group-hover:opacity-100 focus-visible:opacity-100 data-[state=open]:opacity-100 pointer-fine:opacity-0"
    >
      <EllipsisIcon />
    </IconButton>
  );
  return (
    <li className="group relative">
      <NavLink href={`/c/${id}`} className="pe-9">
        <span dir="auto" className="truncate">
          {title}
        </span>
        {isShared && <LinkIcon role="img" aria-label={sharing("shared")} className="ms-auto" />}
      </NavLink>
      <Menu align="start" trigger={trigger}>
        <MenuItem onSelect={() => ask("share")}>
          <ShareIcon />
          {sharing("share")}
        </MenuItem>
        <MenuItem
          onSelect={() =>
            action.run(() => callApi("PATCH", `/api/conversations/${id}`, change).then(() => update(id, change)))
          }
        >
          {isPinned ? <PinOffIcon /> : <PinIcon />}
          {t(isPinned ? "unpin" : "pin")}
        </MenuItem>
        <MenuItem onSelect={() => ask("rename")}>
          <PencilIcon />
          {common("rename")}
        </MenuItem>
        {Object.entries({ md: "Markdown", json: "JSON" }).map(([format, name]) => (
          <MenuItem key={format} asChild>
            <a href={`/api/conversations/${id}/export?format=${format}`} download>
              <DownloadIcon />
              {t("export", { format: name })}
            </a>
          </MenuItem>
        ))}
        <MenuItem danger onSelect={() => ask("delete")}>
          <Trash2Icon />
          {common("delete")}
        </MenuItem>
      </Menu>
    </li>
  );
}

export function ConversationList(): ReactElement {
  const t = useTranslations("chat.list");
  const common = useTranslations("common");
  const { conversations, nextCursor, loadMore, update } = useConversations();
  const [asking, setAsking] = useState<Asking>();
  const more = useAction({ toastErrors: true });
  const router = useRouter();

  async function remove(id: string): Promise<void> {
    await callApi("DELETE", `/api/conversations/${id}`);
    update(id, null);
    if (location.pathname === `/c/${id}`) router.replace("/");
  }
  return (
    <div className="min-h-0 flex-1 overflow-y-auto px-2 pb-2">
      {Object.entries({
        [t("pinned")]: conversations.filter(({ isPinned }) => isPinned),
        [t("chats")]: conversations.filter(({ isPinned }) => !isPinned),
      }).map(
        ([heading, items]) =>
          items.length > 0 && (
            <div key={heading}>
              <NavHeading>{heading}</NavHeading>
              <ul aria-label={heading}>
                {items.map((conversation) => (
                  <ConversationRow
                    key={conversation.id}
                    conversation={conversation}
                    ask={(what) => setAsking({ what, conversation })}
                  />
                ))}
              </ul>
            </div>
          ),
      )}
      {conversations.length === 0 && <p className="px-2.5 pt-4 text-sm text-ink-soft">{t("empty")}</p>}
      {nextCursor && (
        <Button
          variant="ghost"
          size="small"
          className="mt-1 w-full"
          pending={more.pending}
          onClick={() => more.run(loadMore)}
        >
          {t("showOlder")}
        </Button>
      )}
      {asking?.what === "share" && (
        <LazyShareDialog conversationId={asking.conversation.id} onClose={() => setAsking(undefined)} />
      )}
      {asking?.what === "rename" && (
        <RenameChatDialog conversation={asking.conversation} onClose={() => setAsking(undefined)} />
      )}
      {asking?.what === "delete" && (
        <ConfirmDialog
          title={t("deleteTitle")}
          description={t("deleteWarning", { title: asking.conversation.title })}
          verb={common("delete")}
          onConfirm={() => remove(asking.conversation.id)}
          onClose={() => setAsking(undefined)}
        />
      )}
    </div>
  );
}
