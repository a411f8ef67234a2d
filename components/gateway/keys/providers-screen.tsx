"use client";

import { ArrowRightIcon } from "lucide-react";
import Link from "next/link";
import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { useSite } from "@/components/core/site/site-context";
import { buttonClass } from "@/components/ui/button";
import { DisclosureHeading } from "@/components/ui/disclosure";
import { Notice } from "@/components/ui/feedback";
import { Select } from "@/components/ui/field";
import { Section } from "@/components/ui/section";
import type { Workspace } from "@/lib/agency/workspaces/schema";
import type { KeyLinkView, KeyView } from "@/lib/gateway/keys/schema";
import type { PayerOverview } from "@/lib/gateway/models/schema";
import { COMPATIBLE, kindOf, PROVIDER_KINDS, PROVIDERS } from "@/lib/gateway/providers/schema";
import { AddKeyDialog } from "./add-key-dialog";
import { KeyLinks } from "./key-links";
import { OperatorKeys } from "./operator-keys";
import { ProviderCard } from "./provider-card";
import { CHAT_KINDS, ProviderTiles } from "./provider-tiles";

type ScreenProps = {
  keys: KeyView[];
  workspaces: Workspace[];
  admin?: { overview: PayerOverview; links: KeyLinkView[]; workspaceId: string };
};

const STORED_KINDS = PROVIDER_KINDS.filter((kind) => PROVIDERS[kind].chats === false);

/** Admins get it in English, so what only they see is not translated. */
export function ProvidersScreen({ keys, workspaces, admin }: ScreenProps): ReactElement {
  const t = useTranslations("keys.page");
  const { tenant } = useSite();
  const router = useRouter();
  const [adding, setAdding] = useState<string>();
  const canAdd = Boolean(admin) || tenant.allowPersonalKeys;
  const order = (provider: string): number => PROVIDER_KINDS.indexOf(kindOf(provider));
  const connected = [...new Set(keys.map(({ provider }) => provider))].sort((a, b) => order(a) - order(b));
  const unconnected = (kinds: string[]): string[] =>
    kinds.filter((kind) => !connected.includes(kind) && (admin || kind !== COMPATIBLE));

  const workspacePicker = admin && workspaces.length > 1 && (
    <Select
      aria-label="Show who pays in a workspace"
      className="h-9 w-60"
      value={admin.workspaceId}
      onChange={(event) => router.replace(`?workspace=${event.target.value}`)}
    >
      {workspaces.map(({ id, name }) => (
        <option key={id} value={id}>
          Keys used in {name}
        </option>
      ))}
    </Select>
  );
  return (
    <SettingsPage
      title={t("title")}
      description={
        admin ? "Chats run on your own accounts with AI providers, who bill you directly." : t("description")
      }
      action={
        keys.length > 0 && (
          <Link href="/" prefetch={false} className={buttonClass()}>
            {t("startChat")}
            <ArrowRightIcon className="rtl:-scale-x-100" />
          </Link>
        )
      }
    >
      <Notice tone="neutral">{!canAdd && t("turnedOff")}</Notice>
      {connected.length > 0 && (
        <Section
          title={t("yourKeys")}
          description={admin && "A member's own key pays first, then their workspace's, then the one for everyone."}
          action={workspacePicker}
        >
          {connected.map((provider) => (
            <ProviderCard
              key={provider}
              provider={provider}
              keys={keys.filter((key) => key.provider === provider)}
              payer={admin?.overview.payers.find((payer) => payer.provider === provider)}
              workspaces={workspaces}
              onAdd={canAdd ? () => setAdding(provider) : undefined}
              onChanged={router.refresh}
            />
          ))}
        </Section>
      )}
      {canAdd && (
        <Section
          title={t(connected.length > 0 ? "addProvider" : "addFirst")}
          description={connected.length === 0 && t("choose")}
        >
          <ProviderTiles providers={unconnected(CHAT_KINDS)} onAdd={setAdding} />
          <details className="text-sm">
            <DisclosureHeading className="w-fit py-1 text-ink-soft">{t("more")}</DisclosureHeading>
            <p className="mt-1 mb-3 text-ink-soft">{t("onlyStored")}</p>
            <ProviderTiles providers={unconnected(STORED_KINDS)} onAdd={setAdding} />
          </details>
        </Section>
      )}
      {admin && (
        <>
          <OperatorKeys overview={admin.overview} />
          <KeyLinks links={admin.links} workspaces={workspaces} onChanged={router.refresh} />
        </>
      )}
      {adding && (
        <AddKeyDialog
          provider={adding}
          workspaces={workspaces}
          onSaved={router.refresh}
          onClose={() => setAdding(undefined)}
        />
      )}
    </SettingsPage>
  );
}
