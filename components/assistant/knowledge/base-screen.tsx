"use client";

import { SearchIcon } from "lucide-react";
import { useRouter, useSearchParams } from "next/navigation";
import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { SETTINGS_COLUMN } from "@/components/core/settings/settings-page";
import { useSite } from "@/components/core/site/site-context";
import { BackLink } from "@/components/ui/back-link";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import type { Base, Source } from "@/lib/assistant/knowledge/schema";
import { isAdmin } from "@/lib/core/auth/schema";
import { idSchema } from "@/lib/core/text/schema";
import { AddSources } from "./add-sources";
import { BaseContext } from "./base-context";
import { BaseFacts } from "./base-facts";
import { BaseMenu } from "./base-menu";
import { basePath } from "./describe";
import { MeaningStatus } from "./meaning-status";
import { SourceDialog } from "./source-dialog";
import { SourceList } from "./source-list";
import { TryQuestionDialog } from "./try-question-dialog";
import { useLiveBase } from "./use-live-base";
import { useUploads } from "./use-uploads";
import { UsedBy } from "./used-by";

export function BaseScreen({ initial }: { initial: Base }): ReactElement {
  const t = useTranslations("knowledge");
  const { member } = useSite();
  const router = useRouter();
  const { base, isGone, reload } = useLiveBase(initial);
  const [isTrying, setTrying] = useState(false);
  const [opened, openSource] = useState<Source>();
  const path = basePath(base.id);
  // An assistant's editor links here, and may have unsaved work waiting.
  const assistantId = idSchema.safeParse(useSearchParams().get("assistant")).data;
  const back = assistantId ? `/settings/assistants/${assistantId}` : "/settings/knowledge";
  const uploads = useUploads(path, reload);

  return (
    <BaseContext value={{ base, path, reload, uploads, openSource }}>
      <div className={SETTINGS_COLUMN}>
        <header className="flex flex-wrap items-end justify-between gap-x-6 gap-y-3">
          <div className="min-w-0 flex-1 basis-72 wrap-anywhere">
            <BackLink href={back}>{assistantId ? t("base.backToAssistant") : t("base.back")}</BackLink>
            <h1 className="text-2xl font-semibold tracking-tight">
              <bdi>{base.name}</bdi>
            </h1>
            <p className="mt-1.5 text-sm text-ink-soft">
              <BaseFacts base={base} showsOwner={isAdmin(member)} />
            </p>
          </div>
          <div className="flex items-center gap-1">
            <Button disabled={base.passages === 0} onClick={() => setTrying(true)}>
              <SearchIcon />
              {t("question.title")}
            </Button>
            <BaseMenu base={base} onRenamed={reload} onDeleted={() => router.replace(back)} />
          </div>
        </header>
        <Notice tone="warning">{isGone && t("base.gone")}</Notice>
        <AddSources />
        {!isGone && <SourceList />}
        {isAdmin(member) && !isGone && (
          <div className="-mt-5 grid gap-1 text-[13px] wrap-anywhere text-ink-soft">
            <p>
              <UsedBy base={base} />
            </p>
            {base.passages > 0 && <MeaningStatus base={base} />}
          </div>
        )}
      </div>
      {isTrying && <TryQuestionDialog onClose={() => setTrying(false)} />}
      {opened && <SourceDialog source={opened} onClose={() => openSource(undefined)} />}
    </BaseContext>
  );
}
