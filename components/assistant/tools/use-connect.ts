"use client";

import { useTranslations } from "next-intl";
import { useEffect, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { readConnectError } from "@/lib/assistant/tool-servers/schema";

/** Sends the browser to sign in at a tool server, and from there back to this page. */
export async function connect(serverId: string): Promise<void> {
  const returnTo = location.pathname;
  location.assign((await callApi<{ url: string }>("POST", `/api/me/connections/${serverId}`, { returnTo })).url);
}

type ConnectOutcome = { connectedId?: string; error?: string };

/** How the sign-in went that led back here. It is taken off the address, so that a reload does not say it again. */
export function useConnectOutcome(): ConnectOutcome {
  const t = useTranslations("chat.connect.problems");
  const [outcome, setOutcome] = useState<ConnectOutcome>({});
  useEffect(() => {
    const query = new URLSearchParams(location.search);
    const [connectedId, code] = [query.get("connected"), query.get("connectError")];
    if (!connectedId && !code) return;
    setOutcome({ connectedId: connectedId ?? undefined, error: code ? t(readConnectError(code)) : undefined });
    history.replaceState(null, "", location.pathname);
  }, [t]);
  return outcome;
}
