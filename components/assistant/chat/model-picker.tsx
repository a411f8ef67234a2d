"use client";

import { ChevronDownIcon, RotateCcwIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { readDraft, writeDraft } from "@/components/core/api/drafts";
import { type Resource, useResource } from "@/components/core/api/use-resource";
import { useSite } from "@/components/core/site/site-context";
import { Button } from "@/components/ui/button";
import { Skeleton } from "@/components/ui/feedback";
import { lazyPopup } from "@/components/ui/load-on-first-use";
import { seesAssistantOnly } from "@/lib/core/auth/schema";
import type { ModelMenu } from "@/lib/gateway/models/schema";

const ModelCombobox = lazyPopup(
  "dialog",
  async () => (await import("@/components/gateway/models/model-combobox")).ModelCombobox,
);

export type ModelChoiceState = { menu: Resource<ModelMenu>; model: string | undefined; choose(id: string): void };

/** The member's last pick for as long as it is on offer, else the default. */
export function useModelChoice(): ModelChoiceState {
  const { member } = useSite();
  const storageKey = `${member.id}:model`;
  const menu = useResource<ModelMenu>(`/api/models?workspaceId=${member.workspaceId}`);
  const [picked, setPicked] = useState<string>();
  const wanted = menu.data && (picked ?? readDraft(storageKey));
  return {
    menu,
    model: menu.data?.models.find(({ id }) => id === wanted)?.id ?? menu.data?.defaultModel ?? undefined,
    choose(id) {
      setPicked(id);
      writeDraft(storageKey, id);
    },
  };
}

export function ModelPicker({ menu, model, choose }: ModelChoiceState): ReactNode {
  const t = useTranslations("chat.models");
  const site = useSite();
  if (seesAssistantOnly(site))
    return (
      <span dir="auto" className="truncate px-2.5 text-sm font-medium">
        {site.tenant.brand.assistantName || site.tenant.brand.name}
      </span>
    );
  if (menu.error)
    return (
      <Button variant="ghost" onClick={menu.reload}>
        <RotateCcwIcon />
        {t("reload")}
      </Button>
    );
  if (!menu.data) return <Skeleton className="ms-2.5 h-5 w-32" />;
  const current = menu.data.models.find(({ id }) => id === model);
  if (!current) return null;
  return (
    <ModelCombobox models={menu.data.models} value={model} onChoose={choose}>
      <Button variant="ghost" className="min-w-0 shrink px-2.5 text-ink">
        <span className="sr-only">{t("current")} </span>
        <span dir="auto" className="truncate">
          {current.name}
        </span>
        {current.group && <span className="truncate font-normal text-ink-soft max-sm:hidden">{current.group}</span>}
        <ChevronDownIcon className="text-ink-soft" />
      </Button>
    </ModelCombobox>
  );
}
