"use client";

import { MonitorIcon, SmartphoneIcon } from "lucide-react";
import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { useEffect } from "react";
import { toast } from "sonner";
import { callApi } from "@/components/core/api/call-api";
import { LoadError } from "@/components/core/api/load-error";
import { useAction } from "@/components/core/api/use-action";
import { signOutHere } from "@/components/core/auth/sign-out-button";
import { usePages } from "@/components/core/paging/use-pages";
import { Button } from "@/components/ui/button";
import { Badge } from "@/components/ui/feedback";
import { Card, Section } from "@/components/ui/section";
import { Time } from "@/components/ui/time";
import type { Session } from "@/lib/agency/account/schema";
import type { Page } from "@/lib/core/paging/schema";
import { FactRow } from "./fact-row";

function SignOut({ label, path }: { label: string; path: string | undefined }): ReactElement {
  const t = useTranslations("account.sessions");
  const router = useRouter();
  const action = useAction({ toastErrors: true });
  async function signOut(): Promise<void> {
    if (!path) return signOutHere();
    await callApi("DELETE", path);
    toast.success(t("signedOut"));
    router.refresh();
  }
  return (
    <Button size="small" pending={action.pending} onClick={() => action.run(signOut)}>
      {label}
    </Button>
  );
}

function SessionRow({ id, isCurrent, createdAt, activeAt, browser, system, address, site }: Session): ReactElement {
  const t = useTranslations("account.sessions");
  const title = (
    <>
      {browser && system ? t("device", { browser, system }) : (browser ?? system ?? t("unknownDevice"))}
      {isCurrent && <Badge tone="accent">{t("current")}</Badge>}
    </>
  );
  const detail = (
    <>
      <span>{t.rich("since", { time: () => <Time value={createdAt} withTime /> })}</span>
      {activeAt !== createdAt && !isCurrent && (
        <span>{t.rich("active", { time: () => <Time value={activeAt} withTime /> })}</span>
      )}
      {address && <bdi>{address}</bdi>}
      {site && <bdi>{site}</bdi>}
    </>
  );
  return (
    <li>
      <FactRow
        icon={system === "iOS" || system === "Android" ? SmartphoneIcon : MonitorIcon}
        title={title}
        detail={detail}
      >
        <SignOut label={t("signOut")} path={isCurrent ? undefined : `/api/me/sessions/${id}`} />
      </FactRow>
    </li>
  );
}

export function SessionList({ first }: { first: Page<Session> }): ReactElement {
  const t = useTranslations();
  const { page, error, reload, goBack, goOn } = usePages<Session>({ path: "/api/me/sessions", first });
  // Signing out can empty the page that is on show.
  useEffect(() => {
    if (page?.items.length === 0) goBack?.();
  }, [page, goBack]);
  const others = first.items.length > 1 && (
    <SignOut label={t("account.sessions.signOutOthers")} path="/api/me/sessions" />
  );
  return (
    <Section title={t("account.sessions.title")} description={t("account.sessions.description")} action={others}>
      <LoadError onRetry={reload}>{error?.message}</LoadError>
      <Card>
        <ul className="divide-y">
          {page?.items.map((session) => (
            <SessionRow key={session.id} {...session} />
          ))}
        </ul>
      </Card>
      {(goBack || goOn) && (
        <div className="flex justify-between gap-2">
          <Button size="small" disabled={!goBack} onClick={goBack}>
            {t("common.previous")}
          </Button>
          <Button size="small" disabled={!goOn} onClick={goOn}>
            {t("common.next")}
          </Button>
        </div>
      )}
    </Section>
  );
}
