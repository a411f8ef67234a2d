"use client";

import { Command } from "cmdk";
import { BrainIcon, CheckIcon, EyeIcon, PlusIcon, WrenchIcon } from "lucide-react";
import { useFormatter, useTranslations } from "next-intl";
import { Popover } from "radix-ui";
import { type ReactElement, useState } from "react";
import { cn } from "@/components/ui/cn";
import { useLanguageAttributes } from "@/components/ui/use-language-attributes";
import type { ModelChoice } from "@/lib/gateway/models/schema";

type ComboboxProps = {
  /** Undefined while they load. */
  models: ModelChoice[] | undefined;
  value?: string;
  onChoose(id: string): void;
  /** Lets an admin name a model that no list shows. */
  allowTyped?: boolean;
  defaultOpen?: boolean;
  /** The button that opens it. */
  children: ReactElement;
};

/** Some providers list hundreds; the rest are found by typing. */
const SHOWN_PER_GROUP = 40;

function CapabilityMarks({
  capabilities: { vision, tools, reasoning, contextTokens },
}: Pick<ModelChoice, "capabilities">): ReactElement {
  const t = useTranslations("chat.models");
  const format = useFormatter();
  const marks = [
    [vision, EyeIcon, t("vision")],
    [reasoning, BrainIcon, t("reasoning")],
    [tools, WrenchIcon, t("tools")],
  ] as const;
  const window = contextTokens && format.number(contextTokens, { notation: "compact", maximumFractionDigits: 0 });
  return (
    <span className="ms-auto flex shrink-0 items-center gap-1.5 text-xs text-ink-soft">
      {window && <span title={t("context", { size: window })}>{window}</span>}
      {marks.map(
        ([has, Picture, label]) =>
          has && (
            <span key={label} role="img" aria-label={label} title={label}>
              <Picture className="size-3.5" />
            </span>
          ),
      )}
    </span>
  );
}

export function ModelCombobox({
  models,
  value,
  onChoose,
  allowTyped,
  defaultOpen = false,
  children,
}: ComboboxProps): ReactElement {
  const t = useTranslations("chat.models");
  const language = useLanguageAttributes();
  const [open, setOpen] = useState(defaultOpen);
  const [search, setSearch] = useState("");
  const words = search.toLowerCase().split(/\s+/);
  const found = (models ?? []).filter(({ id, name, group }) =>
    words.every((word) => `${id} ${name} ${group ?? ""}`.toLowerCase().includes(word)),
  );
  const typed =
    allowTyped && /^\S+\/\S+$/.test(search) && !models?.some(({ id }) => id === search) ? search : undefined;
  function choose(id: string): void {
    setOpen(false);
    setSearch("");
    onChoose(id);
  }
  return (
    <Popover.Root open={open} onOpenChange={setOpen}>
      <Popover.Trigger asChild>{children}</Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          {...language}
          aria-label={t("label")}
          align="start"
          sideOffset={6}
          collisionPadding={12}
          className="floating w-[min(26rem,calc(100vw-1.5rem))] overflow-hidden"
        >
          <Command label={t("search")} shouldFilter={false} defaultValue={value} loop>
            <Command.Input
              value={search}
              onValueChange={setSearch}
              placeholder={t(allowTyped ? "searchOrType" : "search")}
              className="h-11 w-full border-b px-4 outline-none placeholder:text-ink-soft sm:text-sm"
            />
            <Command.List
              label={t("results")}
              className="option-group max-h-[min(22rem,calc(var(--radix-popover-content-available-height)-3rem))] overflow-y-auto p-1.5"
            >
              <Command.Empty className="p-5 text-center text-sm text-ink-soft">
                {t(!models ? "loading" : search ? "noMatch" : "none")}
              </Command.Empty>
              {[...new Set(found.map(({ group }) => group))].map((group) => {
                const all = found.filter((model) => model.group === group);
                const heading =
                  all.length > SHOWN_PER_GROUP
                    ? t("longGroup", { group: group ?? t("label"), count: all.length })
                    : group;
                return (
                  <Command.Group key={group} heading={heading} value={group ?? "named"}>
                    {all.slice(0, SHOWN_PER_GROUP).map(({ id, name, capabilities }) => (
                      <Command.Item key={id} value={id} className="option-row" onSelect={() => choose(id)}>
                        <CheckIcon className={cn("text-accent-text", id !== value && "invisible")} />
                        <span dir="auto" className="truncate">
                          {name}
                        </span>
                        <CapabilityMarks capabilities={capabilities} />
                      </Command.Item>
                    ))}
                  </Command.Group>
                );
              })}
              {typed && (
                <Command.Item value={typed} className="option-row" onSelect={() => choose(typed)}>
                  <PlusIcon />
                  <span className="truncate">{t("useTyped", { model: typed })}</span>
                </Command.Item>
              )}
            </Command.List>
          </Command>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
