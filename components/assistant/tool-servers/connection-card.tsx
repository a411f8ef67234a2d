"use client";

import { type ReactElement, useState } from "react";
import { toast } from "sonner";
import { AssistantLinks } from "@/components/assistant/assistants/assistant-links";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import { count } from "@/components/ui/count";
import { Card } from "@/components/ui/section";
import { Time } from "@/components/ui/time";
import { ActionDialog } from "./action-dialog";
import { FactRow } from "./fact-row";
import { ServerDialog } from "./server-dialog";
import { SignInRow } from "./sign-in-row";
import type { LiveServer } from "./use-live-server";

function StateRow({ live: { server, check } }: { live: LiveServer }): ReactElement {
  const { problem, listedAt } = server;
  const action = useAction({ toastErrors: true });
  async function checkAgain(): Promise<void> {
    const now = await check();
    if (now.problem) toast.error(now.problem);
    else toast.success(`It answered with ${count(now.tools.length, "tool")}.`);
  }
  const button = (
    // A disabled button would lose the focus.
    <Button size="small" aria-disabled={action.pending} onClick={() => action.pending || action.run(checkAgain)}>
      {action.pending ? "Checking…" : "Check again"}
    </Button>
  );
  return (
    <FactRow name="State" action={button}>
      {problem && <span className="text-danger">{problem}</span>}
      {!problem && listedAt && (
        <>
          It answered on <Time value={listedAt} withTime />.
        </>
      )}
      {!problem && !listedAt && "Its tools have not been listed yet."}
    </FactRow>
  );
}

export function ConnectionCard({ live }: { live: LiveServer }): ReactElement {
  const { server, show } = live;
  const { url, action, headerNames, signIn, isSignedIn, usedBy, workspaceId } = server;
  const [editing, setEditing] = useState<"all" | "headers">();
  const EditDialog = action ? ActionDialog : ServerDialog;
  const editButton = (label: string, what: typeof editing): ReactElement => (
    <Button size="small" onClick={() => setEditing(what)}>
      {label}
    </Button>
  );
  return (
    <Card>
      <ul aria-label="Connection" className="divide-y">
        <SignInRow live={live} />
        {!action && (signIn === "none" || isSignedIn) && <StateRow live={live} />}
        <FactRow name="Address" action={editButton("Edit", "all")}>
          <span className="font-mono text-[13px]">
            {action?.method} {url}
          </span>
        </FactRow>
        {headerNames.length > 0 && (
          <FactRow name="Headers" action={editButton("Replace", "headers")}>
            {headerNames.map((name) => `${name}: ••••••`).join(", ")}
          </FactRow>
        )}
        <FactRow name="Assistants">
          <AssistantLinks assistants={usedBy} workspaceId={workspaceId} />
        </FactRow>
      </ul>
      {editing && (
        <EditDialog
          server={server}
          replacesHeaders={editing === "headers"}
          onSaved={show}
          onClose={() => setEditing(undefined)}
        />
      )}
    </Card>
  );
}
