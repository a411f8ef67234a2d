"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { BrandIcon } from "@/components/agency/brand/brand-mark";
import { triggerShortcut } from "@/components/core/site/shortcuts";
import { useSite } from "@/components/core/site/site-context";
import type { AssistantCard } from "@/lib/assistant/assistants/schema";
import { AssistantPicture } from "./assistant-picture";

const HEADING = "text-2xl font-semibold tracking-tight text-balance wrap-anywhere whitespace-pre-line sm:text-[28px]";

type WelcomeProps = { assistant: AssistantCard | undefined; heading?: "h1" | "h2" };

/** What stands above the composer of an empty chat. */
export function Welcome({ assistant, heading: Heading = "h1" }: WelcomeProps): ReactElement {
  const t = useTranslations("chat.screen");
  const { brand } = useSite().tenant;
  return (
    <div className="mx-auto mt-auto grid max-w-2xl justify-items-center gap-5 px-6 pb-8 text-center">
      {assistant ? (
        <>
          <AssistantPicture assistant={assistant} className="size-16 text-2xl" />
          <div className="grid gap-2">
            <Heading dir="auto" className={HEADING}>
              {assistant.name}
            </Heading>
            <p dir="auto" className="text-pretty wrap-anywhere whitespace-pre-line text-ink-soft">
              {assistant.welcomeText || assistant.description || t("welcome")}
            </p>
          </div>
        </>
      ) : (
        <>
          <BrandIcon brand={brand} className="size-12" />
          <Heading dir="auto" className={HEADING}>
            {brand.welcomeText || t("welcome")}
          </Heading>
        </>
      )}
    </div>
  );
}

export function StarterPrompts({ prompts, onPick }: { prompts: string[]; onPick(prompt: string): void }): ReactElement {
  function pick(prompt: string): void {
    onPick(prompt);
    // The button is about to go, and the focus with it. On a phone, focus would raise the keyboard over the reply.
    if (matchMedia("(pointer: fine)").matches) triggerShortcut("focus");
  }
  return (
    <div className="grid gap-2 empty:hidden sm:grid-cols-2">
      {[...new Set(prompts)].map((prompt) => (
        <button
          key={prompt}
          type="button"
          dir="auto"
          className="rounded-xl border px-4 py-3 text-start text-sm wrap-anywhere text-ink-soft transition hover:bg-muted hover:text-ink sm:odd:last:col-span-2"
          onClick={() => pick(prompt)}
        >
          {prompt}
        </button>
      ))}
    </div>
  );
}
