"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { LoadError } from "@/components/core/api/load-error";
import { useResource } from "@/components/core/api/use-resource";
import { Dialog } from "@/components/ui/dialog";
import { Notice, Skeleton } from "@/components/ui/feedback";
import { Time } from "@/components/ui/time";
import type { Source, SourceDetail } from "@/lib/assistant/knowledge/schema";
import { useBase } from "./base-context";
import { PageLink } from "./page-link";
import { PassageText } from "./passage-text";
import { TextDialog } from "./text-dialog";

/** As many as `get_knowledge_source` gives. */
const SHOWN_PASSAGES = 20;

function ReadText({ source: { text, passages, status, error, notes } }: { source: SourceDetail }): ReactElement {
  const t = useTranslations("knowledge.source");
  return (
    <>
      <Notice>{error}</Notice>
      <Notice tone="warning">{text && status !== "ready" && t("earlier")}</Notice>
      <Notice tone="neutral">{notes.join(" ")}</Notice>
      {text ? (
        <section
          aria-label={t("read")}
          dir="auto"
          // biome-ignore lint/a11y/noNoninteractiveTabindex: a box that scrolls must be reachable by keyboard.
          tabIndex={0}
          className="max-h-[55dvh] overflow-y-auto rounded-xl border bg-canvas p-4"
        >
          <PassageText text={text} />
        </section>
      ) : (
        !error && <p className="text-sm text-ink-soft">{t("unread")}</p>
      )}
      {passages > SHOWN_PASSAGES && (
        <p className="text-[13px] text-ink-soft">{t("firstPassages", { shown: SHOWN_PASSAGES, count: passages })}</p>
      )}
    </>
  );
}

/** A text or a pair opens to be edited. Any other source shows what was read of it. */
export function SourceDialog({ source, onClose }: { source: Source; onClose(): void }): ReactElement {
  const t = useTranslations("knowledge.source");
  const { data, error, reload } = useResource<SourceDetail>(`${useBase().path}/sources/${source.id}`);
  if (data?.kind === "text" || data?.kind === "pair")
    return <TextDialog kind={data.kind} source={data} onClose={onClose} />;
  const description = (
    <>
      {source.url && (
        <>
          <PageLink url={source.url} /> ·{" "}
        </>
      )}
      {t.rich("updated", { time: () => <Time value={source.updatedAt} withTime /> })}
    </>
  );
  return (
    <Dialog isWide title={source.title} description={description} onClose={onClose}>
      <div className="grid grid-cols-1 gap-3">
        <LoadError onRetry={reload}>{error?.message}</LoadError>
        {data ? <ReadText source={data} /> : !error && <Skeleton className="h-48" />}
      </div>
    </Dialog>
  );
}
