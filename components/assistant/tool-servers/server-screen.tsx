"use client";

import { useRouter, useSearchParams } from "next/navigation";
import { useTranslations } from "next-intl";
import { type ReactElement, useEffect, useState } from "react";
import { SETTINGS_COLUMN } from "@/components/core/settings/settings-page";
import { BackLink } from "@/components/ui/back-link";
import { Notice } from "@/components/ui/feedback";
import { readConnectError, type ToolServer } from "@/lib/assistant/tool-servers/schema";
import { idSchema } from "@/lib/core/text/schema";
import { ConnectionCard } from "./connection-card";
import { ServerFacts } from "./server-facts";
import { ServerMenu } from "./server-menu";
import { ToolList } from "./tool-list";
import { useLiveServer } from "./use-live-server";

export function ServerScreen({ initial }: { initial: ToolServer }): ReactElement {
  const t = useTranslations("chat.connect.problems");
  const router = useRouter();
  const query = useSearchParams();
  const live = useLiveServer(initial);
  const { server } = live;
  // An assistant's editor links here, and may have unsaved work waiting.
  const assistantId = idSchema.safeParse(query.get("assistant")).data;
  const back = assistantId ? `/settings/assistants/${assistantId}` : "/settings/tools";

  // How a sign-in ended is said once, and not again after a reload.
  const [connectError] = useState(query.get("connectError"));
  useEffect(() => {
    if (query.has("connected") || query.has("connectError")) history.replaceState(null, "", location.pathname);
  }, [query]);

  return (
    <div className={SETTINGS_COLUMN}>
      <header className="flex items-end justify-between gap-6">
        <div className="min-w-0 wrap-anywhere">
          <BackLink href={back}>{assistantId ? "Back to the assistant" : "All tools"}</BackLink>
          <h1 className="text-2xl font-semibold tracking-tight">
            <bdi>{server.name}</bdi>
          </h1>
          <p className="mt-1.5 text-sm text-ink-soft">
            <ServerFacts server={server} />
          </p>
        </div>
        <ServerMenu server={server} onSaved={live.show} onDeleted={() => router.replace(back)} />
      </header>
      <div className="grid grid-cols-1 gap-3">
        <Notice>{connectError && t(readConnectError(connectError))}</Notice>
        <ConnectionCard live={live} />
        <Notice tone="warning">
          {server.workspaceId === null &&
            (server.signIn === "shared" || server.headerNames.length > 0) &&
            "All clients use the same account here, so each of them can see and change the same data."}
        </Notice>
      </div>
      <ToolList live={live} />
    </div>
  );
}
