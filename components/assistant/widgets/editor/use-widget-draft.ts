"use client";

import { useRouter } from "next/navigation";
import { useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { useKeptState } from "@/components/core/api/use-kept-state";
import { usePolling } from "@/components/core/api/use-polling";
import type { Widget } from "@/lib/assistant/widgets/schema";
import { readSites } from "../sites-field";

const POLL_MS = 5000;

/** All that waits for Save. `sites` is the allowed sites as they were typed. */
export type Draft = { sites: string } & Pick<
  Widget,
  | "name"
  | "side"
  | "launcherLabel"
  | "greeting"
  | "leadForm"
  | "asksPhone"
  | "consentText"
  | "offersPerson"
  | "requiresIdentity"
  | "toolIds"
>;

export type WidgetDraft = {
  /** The widget's route. */
  path: string;
  saved: Widget;
  /** The saved widget with the edits on top. */
  draft: Draft;
  edits: Partial<Draft> | undefined;
  edit(changes: Partial<Draft>): void;
  discard(): void;
  save(): Promise<void>;
  /** Saves these alone, at once. The edits go on waiting. */
  saveNow(changes: Partial<Pick<Widget, "isPaused" | "dailyBudget" | "assistantId">>): Promise<void>;
};

/** Only edited fields are kept and sent, so a save leaves alone what another admin has changed in the others. */
export function useWidgetDraft(initial: Widget): WidgetDraft {
  const router = useRouter();
  const path = `/api/admin/widgets/${initial.id}`;
  const [saved, setSaved] = useState(initial);
  const [edits, keep] = useKeptState<Partial<Draft>>(`widget:${initial.id}`);
  const unedited: Draft = { ...saved, sites: saved.origins.join("\n") };

  // Only today's use is taken over, so that no field changes under someone who is typing.
  usePolling(path, POLL_MS, async () => {
    const { spentToday, dailyBudget } = await callApi<Widget>("GET", path);
    setSaved((shown) => (shown.dailyBudget.unit === dailyBudget.unit ? { ...shown, spentToday } : shown));
  });

  async function send(changes: Partial<Widget>): Promise<void> {
    setSaved(await callApi<Widget>("PATCH", path, changes));
    // The browser's Back button would otherwise bring back the page as it was first loaded.
    router.refresh();
  }
  function edit(changes: Partial<Draft>): void {
    const differing = Object.entries({ ...edits, ...changes }).filter(
      ([field, value]) => JSON.stringify(value) !== JSON.stringify(unedited[field as keyof Draft]),
    );
    keep(differing.length > 0 ? Object.fromEntries(differing) : undefined);
  }
  return {
    ...{ path, saved, edits, edit },
    draft: { ...unedited, ...edits },
    discard: () => keep(undefined),
    async save() {
      if (!edits) return;
      const { sites, ...fields } = edits;
      await send({ ...fields, origins: sites === undefined ? undefined : readSites(sites) });
      keep(undefined);
    },
    async saveNow(changes) {
      await send(changes);
      // Tools that were ticked are the last assistant's.
      if (changes.assistantId) edit({ toolIds: unedited.toolIds });
    },
  };
}
