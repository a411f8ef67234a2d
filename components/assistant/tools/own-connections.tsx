"use client";

import { PlugIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactElement, type ReactNode, useEffect, useRef, useState } from "react";
import { toast } from "sonner";
import { callApi } from "@/components/core/api/call-api";
import { ConfirmDialog } from "@/components/core/api/confirm-dialog";
import { LoadError } from "@/components/core/api/load-error";
import { useAction } from "@/components/core/api/use-action";
import { useResource } from "@/components/core/api/use-resource";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { IconTile } from "@/components/ui/icon-tile";
import { Card, Section } from "@/components/ui/section";
import { useKeptFocus } from "@/components/ui/use-kept-focus";
import type { Connection } from "@/lib/assistant/tool-servers/schema";
import { connect, useConnectOutcome } from "./use-connect";

function ConnectionRow({ onChange, ...connection }: Connection & { onChange(): void }): ReactElement {
  const t = useTranslations("account.connections");
  const { id, name, isSignedIn, needsMoreAccess } = connection;
  const connecting = useAction({ toastErrors: true });
  const [isConfirming, setConfirming] = useState(false);
  const step = isSignedIn ? "reconnect" : "connect";

  async function disconnect(): Promise<void> {
    await callApi("DELETE", `/api/me/connections/${id}`);
    toast.success(t("disconnect.done", { name }));
    onChange();
  }
  return (
    <li {...useKeptFocus()} className="flex flex-wrap items-center justify-end gap-x-3 gap-y-2 px-4 py-3 outline-none">
      <IconTile icon={PlugIcon} />
      <div className="min-w-0 flex-1 basis-36 wrap-anywhere">
        <p className="text-sm font-medium">
          <bdi>{name}</bdi>
        </p>
        {needsMoreAccess ? (
          <p className="text-[13px] text-warning">{t("needsMoreAccess")}</p>
        ) : (
          <p className="text-[13px] text-ink-soft">{t(isSignedIn ? "connected" : "notConnected")}</p>
        )}
      </div>
      <div className="flex gap-2">
        {(!isSignedIn || needsMoreAccess) && (
          <Button
            size="small"
            aria-label={t(`${step}.label`, { name })}
            pending={connecting.pending}
            onClick={() => connecting.run(() => connect(id))}
          >
            {t(`${step}.verb`)}
          </Button>
        )}
        {isSignedIn && (
          <Button size="small" aria-label={t("disconnect.label", { name })} onClick={() => setConfirming(true)}>
            {t("disconnect.verb")}
          </Button>
        )}
      </div>
      {isConfirming && (
        <ConfirmDialog
          title={t("disconnect.question", { name })}
          description={t("disconnect.warning")}
          verb={t("disconnect.verb")}
          onConfirm={disconnect}
          onClose={() => setConfirming(false)}
        />
      )}
    </li>
  );
}

function ConnectionList({ connections, reload }: { connections: Connection[]; reload(): void }): ReactElement {
  const t = useTranslations("account.connections");
  const { connectedId, error } = useConnectOutcome();
  const connected = connections.find(({ id, isSignedIn }) => id === connectedId && isSignedIn);
  const place = useRef<HTMLDivElement>(null);
  // It stands at the foot of its page, where someone who comes back would not see how it went.
  useEffect(() => {
    if (connectedId || error) place.current?.scrollIntoView();
  }, [connectedId, error]);
  return (
    <div ref={place}>
      <Section title={t("title")} description={t("description")}>
        <Notice>{error}</Notice>
        <Notice tone="success">{connected && t("connect.done", { name: connected.name })}</Notice>
        <Card>
          <ul className="divide-y">
            {connections.map((connection) => (
              <ConnectionRow key={connection.id} {...connection} onChange={reload} />
            ))}
          </ul>
        </Card>
      </Section>
    </div>
  );
}

/** The servers that a member signs in to for themselves. Most members have none, and then see nothing of this. */
export function OwnConnections(): ReactNode {
  const t = useTranslations("account.connections");
  const { data, error, reload } = useResource<{ connections: Connection[] }>("/api/me/connections");
  if (error) return <LoadError onRetry={reload}>{t("notLoaded", { reason: error.message })}</LoadError>;
  return data?.connections[0] && <ConnectionList connections={data.connections} reload={reload} />;
}
