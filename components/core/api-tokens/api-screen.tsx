"use client";

import { BracesIcon, PlusIcon } from "lucide-react";
import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { toast } from "sonner";
import { callApi } from "@/components/core/api/call-api";
import { ConfirmDialog } from "@/components/core/api/confirm-dialog";
import { PagedList } from "@/components/core/paging/paged-list";
import { usePages } from "@/components/core/paging/use-pages";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { GateNotice } from "@/components/core/site/gate-notice";
import { useSite } from "@/components/core/site/site-context";
import { Button } from "@/components/ui/button";
import { CopyField } from "@/components/ui/copy";
import { EmptyState } from "@/components/ui/feedback";
import { Card, Section } from "@/components/ui/section";
import type { Workspace } from "@/lib/agency/workspaces/schema";
import type { ApiToken } from "@/lib/core/api-tokens/schema";
import { isAdmin, type Member } from "@/lib/core/auth/schema";
import type { Page } from "@/lib/core/paging/schema";
import { ApiExample } from "./api-example";
import { TokenDialog } from "./token-dialog";
import { TokenRow } from "./token-row";

type ScreenProps = {
  own: ApiToken[];
  /** The first page. */
  others: Page<ApiToken>;
  workspaces: Workspace[];
  member: Member;
  baseUrl: string;
  gate: string | null;
};

export function ApiScreen({ own, others, workspaces, member, baseUrl, gate }: ScreenProps): ReactElement {
  const t = useTranslations("api");
  const { tenant } = useSite();
  const router = useRouter();
  const [isCreating, setCreating] = useState(false);
  const [revoking, setRevoking] = useState<ApiToken>();
  const pages = usePages({ path: "/api/tokens/search", filter: { whose: "others" }, first: others });

  async function revoke({ id }: ApiToken): Promise<void> {
    await callApi("DELETE", `/api/tokens/${id}`);
    toast.success(t("revoke.done"));
    router.refresh();
  }
  return (
    <SettingsPage
      title={t("page.title")}
      description={t("page.description")}
      action={
        <Button variant="primary" disabled={Boolean(gate)} onClick={() => setCreating(true)}>
          <PlusIcon />
          {t("tokens.new")}
        </Button>
      }
    >
      {gate && <GateNotice forAdmin={isAdmin(member)}>{gate}</GateNotice>}
      <Section title={t("tokens.own")}>
        <Card className="divide-y">
          {own.length === 0 && (
            <EmptyState icon={BracesIcon} title={t("tokens.none")}>
              {t("tokens.noneHint")}
            </EmptyState>
          )}
          {own.map((token) => (
            <TokenRow key={token.id} token={token} onRevoke={() => setRevoking(token)} />
          ))}
        </Card>
      </Section>
      {others.items.length > 0 && (
        <Section title={t("tokens.others")} description={t("tokens.othersHint")}>
          <PagedList pages={pages} noun={t("tokens.noun")}>
            {(token) => (
              <li key={token.id}>
                <TokenRow token={token} withOwner onRevoke={() => setRevoking(token)} />
              </li>
            )}
          </PagedList>
        </Section>
      )}
      <Section
        title={t("connect.title")}
        description={
          <>
            {t("connect.description")}{" "}
            {!tenant.workspaceId && (
              <a href="/api/docs" className="link">
                {t("connect.openApi")}
              </a>
            )}
          </>
        }
      >
        <CopyField label={t("connect.baseUrl")} value={baseUrl} />
        <ApiExample baseUrl={baseUrl} />
      </Section>
      {isCreating && (
        <TokenDialog
          workspaces={workspaces}
          workspaceId={member.workspaceId}
          offersPrompts={isAdmin(member)}
          onCreated={() => router.refresh()}
          onClose={() => setCreating(false)}
        />
      )}
      {revoking && (
        <ConfirmDialog
          title={t("revoke.question", { name: revoking.name })}
          description={t("revoke.warning")}
          verb={t("revoke.verb")}
          onConfirm={() => revoke(revoking)}
          onClose={() => setRevoking(undefined)}
        />
      )}
    </SettingsPage>
  );
}
