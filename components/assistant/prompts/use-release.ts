"use client";

import { useRouter } from "next/navigation";
import { useState } from "react";
import { type ApiError, callApi } from "@/components/core/api/call-api";
import { useKeptState } from "@/components/core/api/use-kept-state";
import { usePolling } from "@/components/core/api/use-polling";
import { describeBlockers, type EvalCase, type EvalRun, type GoldenSet } from "@/lib/assistant/evals/schema";
import { toStorableText } from "@/lib/core/text/schema";
import { type LivePrompt, type PromptHistory, type Scope, withScope } from "@/lib/gateway/prompts/schema";

export type Saved = { history: PromptHistory; set: GoldenSet; run: EvalRun | null };
/** `base` is the version that was live when the draft was begun. */
type Draft = { prompt: string; note: string; base: number };

/** A run's results describe the editor's text, as a draft or as the live version. The other three say what has changed since. */
export type RunStanding = "draft" | "live" | "otherText" | "otherSetting" | "otherVersion";

export type ReleaseState = Saved & {
  scope: Scope;
  live: LivePrompt;
  draft: Draft;
  isChanged: boolean;
  standing: RunStanding | null;
  /** Whether `run` is a finished run of this draft, against what is live and the saved cases. */
  isTested: boolean;
  /** The draft cannot be published before a run of the cases that it can affect. */
  needsRun: boolean;
  /** Why that run keeps it from being published without an override. Empty if it does not. */
  blockers: string;
  refresh(): Promise<void>;
  edit(changes: Partial<Draft>): void;
  discard(): void;
  publish(overrideReason?: string): Promise<void>;
  rollBack(version: number): Promise<void>;
  loadOlder(): Promise<void>;
  saveCases(cases: EvalCase[]): Promise<void>;
  startRun(): Promise<void>;
  stopRun(): Promise<void>;
};

const PATH = "/api/admin/prompt";
const POLL_MS = 1000;

function findStanding(run: EvalRun, text: string, isChanged: boolean, outdatesRun: boolean): RunStanding {
  if (run.prompt !== text) return "otherText";
  if (!run.repliesHold || outdatesRun) return "otherSetting";
  // Publishing replaces the version that the run compared with, but its results are then the live version's.
  if (!isChanged) return "live";
  return run.isCurrent ? "draft" : "otherVersion";
}

/** One prompt's draft, versions, golden set and latest run. `outdatesRun` says that other unsaved work changes the replies. */
export function useRelease(scope: Scope, initial: Saved, outdatesRun = false): ReleaseState {
  const router = useRouter();
  const [history, setHistory] = useState(initial.history);
  const [set, setSet] = useState(initial.set);
  const [run, setRun] = useState(initial.run);
  const [kept, keep] = useKeptState<Draft>(`prompt:${scope.assistantId ?? scope.workspaceId}`);
  const live = history.live ?? { prompt: "", version: 0 };
  const draft = kept ?? { prompt: live.prompt, note: "", base: live.version };

  usePolling(run?.status === "running" ? `${PATH}/runs/${run.id}` : undefined, POLL_MS, async (path) => {
    const next = await callApi<EvalRun>("GET", path);
    // The run may have been stopped or replaced while this answer was on its way.
    setRun((shown) => (shown?.id === next.id && shown.status === "running" ? next : shown));
  });

  async function refresh(): Promise<void> {
    // The browser's Back button would otherwise bring back the page as it was first loaded.
    router.refresh();
    const [nextHistory, nextSet, nextRun] = await Promise.all([
      callApi<PromptHistory>("GET", withScope(`${PATH}/versions`, scope)),
      callApi<GoldenSet>("GET", withScope(`${PATH}/cases`, scope)),
      run && callApi<EvalRun>("GET", `${PATH}/runs/${run.id}`).catch(() => null),
    ]);
    // These are set together. Otherwise the run would for a moment be judged against the wrong version.
    setHistory(nextHistory);
    setSet(nextSet);
    if (run) setRun(nextRun);
  }

  /** A 409 means that this page is behind, so it catches up then too. */
  async function change(method: "PUT" | "POST", path: string, body?: object): Promise<void> {
    await callApi(method, PATH + path, body && { ...scope, ...body }).catch(async (error: ApiError) => {
      if (error.status === 409) await refresh();
      throw error;
    });
    await refresh();
  }

  // The draft is compared in the form in which the server would store it.
  const text = toStorableText(draft.prompt).trim();
  const isChanged = text !== live.prompt;
  const standing = run && findStanding(run, text, isChanged, outdatesRun);
  const isTested = run?.status === "finished" && standing === "draft";
  const isGuarded = isChanged && set.cases.length + set.affectedCases > 0;
  return {
    ...{ scope, history, set, run, live, draft, isChanged, standing, isTested, refresh },
    needsRun: isGuarded && !isTested,
    blockers: isGuarded && isTested ? describeBlockers(run) : "",
    edit(changes) {
      const next = { ...draft, ...changes };
      keep(next.prompt === live.prompt && !next.note ? undefined : next);
    },
    discard: () => keep(undefined),
    async publish(overrideReason) {
      await change("PUT", "", { prompt: draft.prompt, note: draft.note, baseVersion: live.version, overrideReason });
      keep(undefined);
    },
    rollBack: (version) => change("POST", "/rollback", { version }),
    async loadOlder() {
      const older = await callApi<PromptHistory>(
        "GET",
        withScope(`${PATH}/versions?before=${history.versions.at(-1)?.version}`, scope),
      );
      setHistory({ ...history, versions: [...history.versions, ...older.versions] });
    },
    saveCases: (cases) => change("PUT", "/cases", { cases, baseRevision: set.revision }),
    async startRun() {
      setRun(await callApi<EvalRun>("POST", `${PATH}/runs`, { ...scope, prompt: draft.prompt }));
      router.refresh();
    },
    stopRun: () => change("POST", `/runs/${run?.id}/stop`),
  };
}
