"use client";

import { Command } from "cmdk";
import {
  BotIcon,
  FileTextIcon,
  KeyboardIcon,
  type LucideIcon,
  MessageSquareIcon,
  SearchIcon,
  SquarePenIcon,
} from "lucide-react";
import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { Dialog as Primitive } from "radix-ui";
import { type ReactElement, useState } from "react";
import { useConversations } from "@/components/assistant/chat/conversations-context";
import { type Resource, useResource } from "@/components/core/api/use-resource";
import { triggerShortcut } from "@/components/core/site/shortcuts";
import { useSite } from "@/components/core/site/site-context";
import { OVERLAY } from "@/components/ui/dialog";
import { usePausedText } from "@/components/ui/use-paused-text";
import type { AssistantCard } from "@/lib/assistant/assistants/schema";
import type { SearchHit } from "@/lib/assistant/chat/schema";
import { matchSearch } from "@/lib/core/text/schema";
import { Highlighted, type Matches } from "./highlighted";
import { listSettingsGroups } from "./list-settings-pages";

type Entry = {
  value: string;
  label: string;
  labelMatches?: Matches;
  detail?: string;
  detailMatches?: Matches;
  icon: LucideIcon;
  open(): unknown;
};

function useSearch(text: string): Resource<SearchHit[]> & { isSettled: boolean } {
  const asked = usePausedText(text);
  const found = useResource<SearchHit[]>(
    asked ? `/api/conversations/search?${new URLSearchParams({ q: asked })}` : undefined,
  );
  return { ...found, isSettled: asked === text && Boolean(found.data ?? found.error) };
}

export function CommandMenu({ onClose }: { onClose(): void }): ReactElement {
  const t = useTranslations("shell");
  const router = useRouter();
  const site = useSite();
  const { conversations } = useConversations();
  const [search, setSearch] = useState("");
  const [selected, setSelected] = useState("");
  const found = useSearch(search.trim());
  const offered = useResource<{ assistants: AssistantCard[] }>("/api/assistants").data?.assistants ?? [];
  const matches = ({ label }: Entry): boolean => matchSearch(search)(label);
  const link = (href: string, label: string, icon: LucideIcon): Entry => ({
    value: href,
    label,
    icon,
    open: () => router.push(href),
  });
  // The match may be on a branch that is not on show.
  const toHit = ({ id, title, messageId, excerpt, titleMatches, excerptMatches }: SearchHit): Entry => ({
    ...link(`/c/${id}`, title, MessageSquareIcon),
    labelMatches: titleMatches,
    detail: excerpt,
    detailMatches: excerptMatches,
    open: () => router.push(`/c/${id}${messageId ? `?message=${encodeURIComponent(messageId)}` : ""}`),
  });

  const toAssistant = ({ id, name, description }: AssistantCard): Entry => ({
    ...link(`/?assistant=${id}`, name, BotIcon),
    detail: description,
    open() {
      router.push(`/?assistant=${id}`);
      // It may be newer than the chat screen's own list.
      router.refresh();
    },
  });

  const assistants = offered.map(toAssistant).filter(matches);
  const actions = [
    link("/", t("newChat"), SquarePenIcon),
    ...(site.tenant.hasSummaries ? [link("/summaries", t("summaries"), FileTextIcon)] : []),
    { value: "help", label: t("shortcuts.title"), icon: KeyboardIcon, open: () => triggerShortcut("help") },
  ].filter(matches);
  const pages = listSettingsGroups(site)
    .flatMap((group) => group.pages)
    .map(({ href, label, icon }) => link(href, t("commands.settingsPage", { page: t(`pages.${label}`) }), icon))
    .filter(matches);
  const recent = conversations.slice(0, 8).map(({ id, title }) => link(`/c/${id}`, title, MessageSquareIcon));
  // Found chats come last, so that nothing moves when they arrive.
  const groups = Object.entries<Entry[]>(
    search.trim()
      ? {
          [t("commands.actions")]: actions,
          [t("settings")]: pages,
          [t("commands.assistants")]: assistants,
          [t("commands.chats")]: found.data?.map(toHit) ?? recent.filter(matches),
        }
      : { [t("commands.actions")]: actions, [t("commands.recentChats")]: recent, [t("settings")]: pages },
  ).filter(([, entries]) => entries.length > 0);
  const values = groups.flatMap(([, entries]) => entries.map(({ value }) => value));

  return (
    <Primitive.Root open onOpenChange={onClose}>
      <Primitive.Portal>
        <Primitive.Overlay className={OVERLAY} />
        <Primitive.Content
          aria-describedby={undefined}
          className="floating fixed inset-x-4 top-[12vh] mx-auto max-w-xl overflow-hidden"
        >
          <Primitive.Title className="sr-only">{t("search")}</Primitive.Title>
          <Command
            label={t("commands.placeholder")}
            shouldFilter={false}
            loop
            value={values.includes(selected) ? selected : (values[0] ?? "")}
            onValueChange={setSelected}
          >
            <div className="flex items-center gap-2.5 border-b px-4">
              <SearchIcon className="size-4 text-ink-soft" />
              <Command.Input
                value={search}
                onValueChange={setSearch}
                maxLength={200}
                dir="auto"
                placeholder={t("commands.placeholder")}
                className="h-12 min-w-0 flex-1 outline-none placeholder:text-ink-soft"
              />
            </div>
            <Command.List label={t("commands.results")} className="option-group max-h-[55vh] overflow-y-auto p-1.5">
              <Command.Empty className="p-6 text-center text-sm text-ink-soft">
                {found.isSettled ? (found.error?.message ?? t("commands.noMatch")) : t("commands.searching")}
              </Command.Empty>
              {groups.map(([heading, entries]) => (
                <Command.Group key={heading} heading={heading}>
                  {entries.map(({ value, label, labelMatches, detail, detailMatches, icon: Picture, open }: Entry) => (
                    <Command.Item
                      key={value}
                      value={value}
                      className="option-row"
                      onSelect={() => {
                        onClose();
                        open();
                      }}
                    >
                      <Picture className="text-ink-soft" />
                      <span className="min-w-0">
                        <span dir="auto" className="block w-fit max-w-full truncate">
                          <Highlighted text={label} matches={labelMatches} />
                        </span>
                        {detail && (
                          <span
                            dir="auto"
                            className="line-clamp-2 w-fit max-w-full text-[13px] wrap-anywhere text-ink-soft"
                          >
                            <Highlighted text={detail} matches={detailMatches} />
                          </span>
                        )}
                      </span>
                    </Command.Item>
                  ))}
                </Command.Group>
              ))}
            </Command.List>
          </Command>
        </Primitive.Content>
      </Primitive.Portal>
    </Primitive.Root>
  );
}
