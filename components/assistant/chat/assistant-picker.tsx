"use client";

import { useTranslations } from "next-intl";
import { type ReactElement, useId, useState } from "react";
import { Input } from "@/components/ui/field";
import type { AssistantCard } from "@/lib/assistant/assistants/schema";
import { matchSearch } from "@/lib/core/text/schema";
import { AssistantPicture } from "./assistant-picture";

/** More than three rows are quicker to search than to read. */
const MAX_UNSEARCHED = 9;

/** The choice lives in the address, so that it can be linked to, and Back undoes it. */
export function chooseAssistant(id: string | undefined): void {
  history.pushState(null, "", id ? `/?assistant=${id}` : "/");
}

function Card({ assistant }: { assistant: AssistantCard }): ReactElement {
  return (
    <button
      type="button"
      className="flex size-full items-center gap-3 rounded-xl border p-3 text-start transition hover:bg-muted"
      onClick={() => chooseAssistant(assistant.id)}
    >
      <AssistantPicture assistant={assistant} className="size-10" />
      <span dir="auto" className="grid min-w-0 gap-0.5 wrap-anywhere">
        <span className="line-clamp-2 text-sm font-medium">{assistant.name}</span>
        {assistant.description && (
          <span className="line-clamp-2 text-[13px] leading-snug text-ink-soft" title={assistant.description}>
            {assistant.description}
          </span>
        )}
      </span>
    </button>
  );
}

export function AssistantPicker({ assistants }: { assistants: AssistantCard[] }): ReactElement {
  const t = useTranslations("chat.assistants");
  const headingId = useId();
  const [search, setSearch] = useState("");
  const matches = matchSearch(search);
  const found = assistants.filter(({ name, description }) => matches(`${name} ${description}`));
  const isLong = assistants.length > MAX_UNSEARCHED;
  return (
    <section aria-labelledby={headingId} className="grid gap-3">
      <div className="flex items-center justify-between gap-3">
        <h2 id={headingId} className="shrink-0 px-1 text-sm font-medium text-ink-soft">
          {t("heading")}
        </h2>
        {isLong && (
          <Input
            type="search"
            aria-label={t("search")}
            placeholder={t("search")}
            className="h-9 max-w-56"
            value={search}
            onChange={({ target }) => setSearch(target.value)}
          />
        )}
      </div>
      {/* A long list keeps its height while it is searched, so that the search box stays under the pointer. */}
      <div className={isLong ? "min-h-[70vh]" : undefined}>
        <ul className="grid grid-cols-[repeat(auto-fit,minmax(13rem,1fr))] gap-2">
          {found.map((assistant) => (
            <li key={assistant.id}>
              <Card assistant={assistant} />
            </li>
          ))}
        </ul>
        <p role="status" className="py-6 text-center text-sm text-ink-soft empty:hidden">
          {found.length === 0 && t("noMatch")}
        </p>
      </div>
    </section>
  );
}
