"use client";

import { Command } from "cmdk";
import { MessageSquareIcon, SearchIcon, SquarePenIcon } from "lucide-react";
import { useRouter } from "next/navigation";
import { Dialog as Primitive } from "radix-ui";
import { type ReactElement, useState } from "react";
import { useConversations } from "@/components/chat/conversations-context";
import { OVERLAY } from "@/components/ui/dialog";
import { listSettingsPages } from "./list-settings-pages";
import { useSite } from "./site-context";

export function CommandMenu({ onClose }: { onClose(): void }): ReactElement {
  const router = useRouter();
  const site = useSite();
  const { conversations } = useConversations();
  const [search, setSearch] = useState("");
  const matches = (text: string): boolean =>
    search
      .toLowerCase()
      .split(/\s+/)
      .every((word) => text.toLowerCase().includes(word));
  const groups = {
    Actions: [{ href: "/", label: "New chat", icon: SquarePenIcon }],
    Settings: listSettingsPages(site).map((page) => ({ ...page, label: `Settings → ${page.label}` })),
    Chats: conversations.map(({ id, title }) => ({ href: `/c/${id}`, label: title, icon: MessageSquareIcon })),
  };
  function open(href: string): void {
    onClose();
    router.push(href);
  }
  return (
    <Primitive.Root open onOpenChange={onClose}>
      <Primitive.Portal>
        <Primitive.Overlay className={OVERLAY} />
        <Primitive.Content
          aria-describedby={undefined}
          className="floating fixed inset-x-4 top-[12vh] mx-auto max-w-xl overflow-hidden"
        >
          <Primitive.Title className="sr-only">Search</Primitive.Title>
          <Command label="Search chats and settings" shouldFilter={false} loop>
            <div className="flex items-center gap-2.5 border-b px-4">
              <SearchIcon className="size-4 text-ink-soft" />
              <Command.Input
                value={search}
                onValueChange={setSearch}
                placeholder="Search chats and settings"
                className="h-12 min-w-0 flex-1 outline-none placeholder:text-ink-soft"
              />
            </div>
            <Command.List className="option-group max-h-[55vh] overflow-y-auto p-1.5">
              <Command.Empty className="p-6 text-center text-sm text-ink-soft">Nothing matches.</Command.Empty>
              {Object.entries(groups).map(([heading, all]) => {
                const items = all.filter(({ label }) => matches(label));
                return (
                  items.length > 0 && (
                    <Command.Group key={heading} heading={heading}>
                      {items.map(({ href, label, icon: Picture }) => (
                        <Command.Item key={href} value={href} className="option-row" onSelect={() => open(href)}>
                          <Picture className="text-ink-soft" />
                          <span className="truncate">{label}</span>
                        </Command.Item>
                      ))}
                    </Command.Group>
                  )
                );
              })}
            </Command.List>
          </Command>
        </Primitive.Content>
      </Primitive.Portal>
    </Primitive.Root>
  );
}
