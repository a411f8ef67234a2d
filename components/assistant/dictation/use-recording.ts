"use client";

import { useTranslations } from "next-intl";
import { useEffect, useRef, useState } from "react";
import { ApiError, fetchOrThrow } from "@/components/core/api/call-api";
import { useSite } from "@/components/core/site/site-context";
import { recordSpeech } from "./record-speech";

export type RecordingState =
  | { step: "asking" | "transcribing" }
  | { step: "recording"; seconds: number; levels: number[] }
  /** `kept` is a recording that can be sent again. */
  | { step: "failed"; reason: string; kept?: Blob };

export type Recording = { state: RecordingState; finish(): void; retry(): void };

/** Enough to fill the widest bar. */
const LEVELS_KEPT = 120;

const MICROPHONE_PROBLEMS: Record<string, "denied" | "noMicrophone"> = {
  NotAllowedError: "denied",
  SecurityError: "denied",
  NotFoundError: "noMicrophone",
  OverconstrainedError: "noMicrophone",
};

/** Starts to record when it is mounted. Unmounting releases the microphone and drops whatever was said. */
export function useRecording(onText: (text: string) => void): Recording {
  const t = useTranslations("dictation");
  const { workspaceId } = useSite().member;
  const [state, setState] = useState<RecordingState>({ step: "asking" });
  const cancel = useRef(new AbortController());
  const done = useRef(new AbortController());

  async function transcribe(recording: Blob, signal: AbortSignal): Promise<void> {
    setState({ step: "transcribing" });
    try {
      const path = `/api/dictation?workspaceId=${workspaceId}`;
      const { text } = await (await fetchOrThrow(path, { method: "POST", body: recording, signal })).json();
      if (text) onText(text);
      else setState({ step: "failed", reason: t("silence") });
    } catch (error) {
      const { message } = error instanceof ApiError ? error : new ApiError(0, {});
      if (!signal.aborted) setState({ step: "failed", reason: message, kept: recording });
    }
  }

  async function record(signal: AbortSignal): Promise<void> {
    setState({ step: "asking" });
    done.current = new AbortController();
    let levels: number[] = [];
    try {
      const recording = await recordSpeech({
        cancel: signal,
        done: done.current.signal,
        onReading({ seconds, level }) {
          levels = [...levels, level].slice(-LEVELS_KEPT);
          setState({ step: "recording", seconds, levels });
        },
      });
      signal.throwIfAborted();
      if (recording) await transcribe(recording, signal);
      else setState({ step: "failed", reason: t("silence") });
    } catch (error) {
      const problem = MICROPHONE_PROBLEMS[(error as Error).name] ?? "unavailable";
      if (!signal.aborted) setState({ step: "failed", reason: t(problem) });
    }
  }

  // biome-ignore lint/correctness/useExhaustiveDependencies: only mounting starts a recording.
  useEffect(() => {
    cancel.current = new AbortController();
    void record(cancel.current.signal);
    return () => cancel.current.abort();
  }, []);

  const kept = state.step === "failed" && state.kept;
  return {
    state,
    finish: () => done.current.abort(),
    retry: () => void (kept ? transcribe(kept, cancel.current.signal) : record(cancel.current.signal)),
  };
}
