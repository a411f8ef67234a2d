"use client";

import { PlusIcon } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactElement, useRef } from "react";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import type { AssistantDraft } from "./use-assistant-draft";

/** Makes a base, gives it to the assistant and opens it. The assistant's unsaved work waits for the way back. */
export function AddBaseButton({ assistant }: { assistant: AssistantDraft }): ReactElement {
  const { id, name, workspaceId } = assistant.saved;
  const router = useRouter();
  const action = useAction({ toastErrors: true });
  // If only the second step failed, another try must not make another base.
  const made = useRef<{ id: string }>(undefined);

  async function create(): Promise<void> {
    made.current ??= await callApi<{ id: string }>("POST", "/api/admin/knowledge", { name, workspaceId });
    await assistant.addBase(made.current.id);
    router.push(`/settings/knowledge/${made.current.id}?assistant=${id}`);
  }
  return (
    <Button size="small" pending={action.pending} onClick={() => action.run(create)}>
      {!action.pending && <PlusIcon />}
      New knowledge base
    </Button>
  );
}
