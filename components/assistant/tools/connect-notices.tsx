"use client";

import { PlugIcon, RotateCcwIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import type { ToolPart } from "@/lib/assistant/tools/schema";
import { connect, useConnectOutcome } from "./use-connect";

type Server = { id: string; name: string };

function ConnectPrompt({ id, name, error }: Server & { error: string | undefined }): ReactElement {
  const t = useTranslations("chat.connect");
  const action = useAction();
  const problem = action.error?.message ?? error;
  const button = (
    <Button size="small" pending={action.pending} onClick={() => action.run(() => connect(id))}>
      {!action.pending && <PlugIcon />}
      {t("button")}
    </Button>
  );
  return (
    <Notice tone={problem ? "danger" : "neutral"} action={button}>
      {problem ? t("failed", { name, problem }) : t("prompt", { name })}
    </Notice>
  );
}

/**
 * Offers to sign in to each server that turned these calls away, and says how that went. Trying again is a new
 * message, because making the reply anew would repeat the calls in it that did run.
 */
export function ConnectNotices({ calls, say }: { calls: ToolPart[]; say(text: string): void }): ReactElement {
  const t = useTranslations("chat.connect");
  const common = useTranslations("common");
  const { connectedId, error } = useConnectOutcome();
  const needed = new Map(
    calls.flatMap(({ toolMetadata: { serverId, serverName = t("unnamed") } }) =>
      serverId ? [[serverId, serverName]] : [],
    ),
  );
  const tryAgain = (
    <Button size="small" onClick={() => say(t("retryMessage"))}>
      <RotateCcwIcon />
      {common("tryAgain")}
    </Button>
  );
  return (
    <>
      {Array.from(needed, ([id, name]) =>
        id === connectedId ? (
          <Notice key={id} tone="success" action={tryAgain}>
            {t("connected", { name })}
          </Notice>
        ) : (
          <ConnectPrompt key={id} id={id} name={name} error={error} />
        ),
      )}
    </>
  );
}
