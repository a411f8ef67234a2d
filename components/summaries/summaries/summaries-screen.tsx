"use client";

import { FileTextIcon, PlusIcon } from "lucide-react";
import Link from "next/link";
import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { LoadError } from "@/components/core/api/load-error";
import { useAction } from "@/components/core/api/use-action";
import { useResource } from "@/components/core/api/use-resource";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { GateNotice } from "@/components/core/site/gate-notice";
import { useSite } from "@/components/core/site/site-context";
import { Button, buttonClass } from "@/components/ui/button";
import { EmptyState, Skeleton } from "@/components/ui/feedback";
import { Input } from "@/components/ui/field";
import { IconTile } from "@/components/ui/icon-tile";
import { Card } from "@/components/ui/section";
import { usePausedText } from "@/components/ui/use-paused-text";
import { isAdmin } from "@/lib/core/auth/schema";
import type { ListedSummary, SummaryPage } from "@/lib/summaries/summaries/schema";
import { SOURCE_ICONS } from "./source-icons";
import { SummaryFacts } from "./summary-facts";

function SummaryRow({ summary }: { summary: ListedSummary }): ReactElement {
  return (
    <li>
      <Link
        href={`/summaries/${summary.id}`}
        prefetch={false}
        className="flex gap-3 px-4 py-3.5 -outline-offset-2 hover:bg-muted"
      >
        <IconTile icon={SOURCE_ICONS[summary.source]} />
        <span className="grid min-w-0 grid-cols-1 gap-0.5 text-sm wrap-anywhere">
          <span dir="auto" className="font-medium">
            {summary.title}
          </span>
          <span dir="auto" className="line-clamp-2 text-ink-soft">
            {summary.excerpt}
          </span>
          <span className="mt-0.5 text-xs text-ink-soft">
            <SummaryFacts summary={summary} />
          </span>
        </span>
      </Link>
    </li>
  );
}

function SummaryList({ path, empty }: { path: string; empty: ReactElement }): ReactElement {
  const t = useTranslations("summaries.list");
  const first = useResource<SummaryPage>(path);
  const [later, setLater] = useState<SummaryPage[]>([]);
  const action = useAction({ toastErrors: true });
  if (first.error) return <LoadError onRetry={first.reload}>{first.error.message}</LoadError>;
  if (!first.data) return <Skeleton className="h-48" />;
  const pages = [first.data, ...later];
  const summaries = pages.flatMap((page) => page.summaries);
  const cursor = pages.at(-1)?.nextCursor;
  if (summaries.length === 0) return <Card>{empty}</Card>;
  const more = async (): Promise<void> =>
    setLater([...later, await callApi<SummaryPage>("GET", `${path}&cursor=${cursor}`)]);
  return (
    <>
      <Card className="overflow-hidden">
        <ul aria-label={t("title")} className="divide-y">
          {summaries.map((summary) => (
            <SummaryRow key={summary.id} summary={summary} />
          ))}
        </ul>
      </Card>
      {cursor && (
        <Button className="justify-self-center" pending={action.pending} onClick={() => action.run(more)}>
          {t("showOlder")}
        </Button>
      )}
    </>
  );
}

export function SummariesScreen({ gate }: { gate: string | null }): ReactElement {
  const t = useTranslations("summaries.list");
  const { member, workspaces } = useSite();
  const [typed, setTyped] = useState("");
  const search = usePausedText(typed);
  const path = `/api/summaries?${new URLSearchParams({ workspaceId: member.workspaceId, search })}`;
  const workspace = workspaces.find(({ id }) => id === member.workspaceId)?.name ?? t("unnamedWorkspace");
  const add = (
    <Link href="/summaries/new" prefetch={false} className={buttonClass({ variant: "primary" })}>
      <PlusIcon />
      {t("add")}
    </Link>
  );
  const empty = (
    <EmptyState icon={FileTextIcon} title={search ? t("noMatch") : t("empty")}>
      {search ? t("noMatchHint") : t("emptyHint")}
    </EmptyState>
  );
  return (
    <SettingsPage title={t("title")} description={t("description", { workspace })} action={!gate && add}>
      <div className="grid grid-cols-1 gap-3">
        {gate && <GateNotice forAdmin={isAdmin(member)}>{t("gated", { gate })}</GateNotice>}
        <Input
          type="search"
          aria-label={t("search")}
          placeholder={t("search")}
          maxLength={200}
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
        />
        <SummaryList key={path} path={path} empty={empty} />
      </div>
    </SettingsPage>
  );
}
