import type { Metadata } from "next";
import { notFound, redirect } from "next/navigation";
import { getTranslations } from "next-intl/server";
import { cache, type ReactElement } from "react";
import { BrandMark } from "@/components/agency/brand/brand-mark";
import { SharedMessages } from "@/components/assistant/sharing/shared-messages";
import { WithMessages } from "@/components/core/language/with-messages";
import { buttonClass } from "@/components/ui/button";
import { Time } from "@/components/ui/time";
import { readSharedChat } from "@/lib/assistant/sharing/read-shared-chat";
import { type SharedChat, sharedPath } from "@/lib/assistant/sharing/schema";
import { orNotFound, pageActiveTenant, pageTenant, pageVisitor } from "@/lib/core/pages/load-page-context";
import { idSchema } from "@/lib/core/text/schema";

type Props = { params: Promise<{ id: string }> };

/** The page stands outside the app's layout, whose way to sign in would forget the link. */
const loadChat = cache(async (given: string): Promise<SharedChat> => {
  await pageActiveTenant();
  const id = idSchema.safeParse(given).data ?? notFound();
  const context = (await pageVisitor()) ?? redirect(`/sign-in?${new URLSearchParams({ next: sharedPath(id) })}`);
  return orNotFound(readSharedChat(context, id));
});

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  return { title: (await loadChat((await params).id)).title, robots: "noindex" };
}

export default async function SharedChatPage({ params }: Props): Promise<ReactElement> {
  const chat = await loadChat((await params).id);
  const [{ brand }, t] = await Promise.all([pageTenant(), getTranslations("sharing.page")]);
  return (
    <WithMessages areas={["chat", "markdown", "sharing"]}>
      <header className="sticky top-0 z-10 flex h-14 items-center justify-between gap-4 border-b bg-canvas px-4">
        <BrandMark brand={brand} />
        <a href="/" className={buttonClass({ size: "small" })}>
          {t("toChats")}
        </a>
      </header>
      <main className="mx-auto grid max-w-3xl grid-cols-1 gap-6 px-4 pt-8 pb-16 sm:px-6">
        <div className="grid grid-cols-1 gap-1.5 border-b pb-5">
          <h1 dir="auto" className="w-fit text-2xl font-semibold tracking-tight wrap-anywhere">
            {chat.title}
          </h1>
          <p className="text-sm wrap-anywhere text-ink-soft">
            {chat.authorName ? t("sharedBy", { name: chat.authorName }) : t("sharedWithYou")}
            {" · "}
            <Time value={chat.sharedAt} withTime />
          </p>
        </div>
        <SharedMessages first={chat} />
      </main>
    </WithMessages>
  );
}
