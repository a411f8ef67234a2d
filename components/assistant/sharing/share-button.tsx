"use client";

import { LinkIcon, ShareIcon } from "lucide-react";
import { usePathname } from "next/navigation";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useConversations } from "@/components/assistant/chat/conversations-context";
import { Button } from "@/components/ui/button";
import { LazyShareDialog } from "./lazy-share-dialog";

export function ShareButton({ conversationId }: { conversationId: string }): ReactNode {
  const t = useTranslations("sharing");
  const isShared = useConversations().conversations.find(({ id }) => id === conversationId)?.isShared;
  const [isOpen, setOpen] = useState(false);
  // A new chat gets its address with its first message.
  if (usePathname() !== `/c/${conversationId}`) return null;
  return (
    <>
      <Button variant="ghost" className="px-2.5" onClick={() => setOpen(true)}>
        {isShared ? <LinkIcon /> : <ShareIcon />}
        <span className="max-sm:sr-only">{t(isShared ? "shared" : "share")}</span>
      </Button>
      {isOpen && <LazyShareDialog conversationId={conversationId} onClose={() => setOpen(false)} />}
    </>
  );
}
