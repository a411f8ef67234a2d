"use client";

import { ArrowLeftIcon, SearchIcon } from "lucide-react";
import Link from "next/link";
import { useRouter, useSearchParams } from "next/navigation";
import { type ReactElement, useRef, useState } from "react";
import { toast } from "sonner";
import { callApi } from "@/components/core/api/call-api";
import { usePolling } from "@/components/core/api/use-polling";
import { SETTINGS_COLUMN } from "@/components/core/settings/settings-page";
import { useSite } from "@/components/core/site/site-context";
import { Button } from "@/components/ui/button";
import type { Base, Source } from "@/lib/assistant/knowledge/schema";
import { isAdmin } from "@/lib/core/auth/schema";
import { idSchema } from "@/lib/core/text/schema";
import { AddSources } from "./add-sources";
import { BaseContext } from "./base-context";
import { BaseMenu } from "./base-menu";
import { basePath, describeContents, describeOwner } from "./describe";
import { MeaningStatus } from "./meaning-status";
import { SourceDialog } from "./source-dialog";
import { SourceList } from "./source-list";
import { TryQuestionDialog } from "./try-question-dialog";
import { useUploads } from "./use-uploads";

const POLL_MS = 1500;
const LIST = "/settings/knowledge";

export function BaseScreen({ initial }: { initial: Base }): ReactElement {
  const { member } = useSite();
  const router = useRouter();
  const [base, setBase] = useState(initial);
  const [isTrying, setTrying] = useState(false);
  const [opened, openSource] = useState<Source>();
  const path = basePath(base.id);
  // An assistant's editor links here, and may have unsaved work waiting.
  const assistantId = idSchema.safeParse(useSearchParams().get("assistant")).data;

  // An answer from before a change may come after the one that follows it, and would end the polling.
  const latest = useRef(0);
  async function load(): Promise<void> {
    const asked = ++latest.current;
    const loaded = await callApi<Base>("GET", path);
    if (asked === latest.current) setBase(loaded);
  }
  const reload = (): void => void load().catch(({ message }: Error) => toast.error(message));
  const isBusy = base.pending > 0 || (isAdmin(member) && base.meaning.state === "indexing");
  usePolling(isBusy ? path : undefined, POLL_MS, load);
  const uploads = useUploads(path, reload);

  return (
    <BaseContext value={{ base, path, reload, uploads, openSource }}>
      <div className={SETTINGS_COLUMN}>
        <header className="flex flex-wrap items-end justify-between gap-x-6 gap-y-3">
          <div className="min-w-0 flex-1 basis-72 wrap-anywhere">
            <Link
              href={assistantId ? `/settings/assistants/${assistantId}` : LIST}
              prefetch={false}
              className="mb-2 flex w-fit items-center gap-1 rounded text-[13px] text-ink-soft hover:text-ink"
            >
              <ArrowLeftIcon className="size-3.5" />
              {assistantId ? "Back to the assistant" : "All knowledge"}
            </Link>
            <h1 className="text-2xl font-semibold tracking-tight">{base.name}</h1>
            <p className="mt-1.5 text-sm text-ink-soft">
              {isAdmin(member) && `${describeOwner(base)} · `}
              {describeContents(base)}
            </p>
          </div>
          <div className="flex items-center gap-1">
            <Button disabled={base.passages === 0} onClick={() => setTrying(true)}>
              <SearchIcon />
              Try a question
            </Button>
            <BaseMenu base={base} onRenamed={reload} onDeleted={() => router.replace(LIST)} />
          </div>
        </header>
        <AddSources />
        <SourceList />
        {isAdmin(member) && base.passages > 0 && <MeaningStatus base={base} />}
      </div>
      {isTrying && <TryQuestionDialog onClose={() => setTrying(false)} />}
      {opened && <SourceDialog source={opened} onClose={() => openSource(undefined)} />}
    </BaseContext>
  );
}
