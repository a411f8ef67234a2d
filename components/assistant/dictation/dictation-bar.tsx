"use client";

import { CheckIcon, CircleAlertIcon, LoaderCircleIcon, RotateCcwIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactElement, type RefObject, useEffect, useRef } from "react";
import { flushSync } from "react-dom";
import { Button } from "@/components/ui/button";
import { MAX_DICTATION_SECONDS } from "@/lib/assistant/dictation/schema";
import { formatClock } from "@/lib/gateway/transcription/schema";
import { insertWords } from "./insert-words";
import { type RecordingState, useRecording } from "./use-recording";

export type DraftBox = { box: RefObject<HTMLTextAreaElement | null>; setText(text: string): void };

function Meter({ seconds, levels }: { seconds: number; levels: number[] }): ReactElement {
  const t = useTranslations("dictation");
  return (
    <>
      <span className="size-2 shrink-0 rounded-full bg-danger motion-safe:animate-pulse" />
      <span role="timer" className="shrink-0 tabular-nums">
        {t("time", { elapsed: formatClock(seconds), longest: formatClock(MAX_DICTATION_SECONDS) })}
      </span>
      <span aria-hidden className="flex h-6 min-w-0 flex-1 items-center justify-end gap-0.5 overflow-hidden">
        {levels.map((level, place) => (
          <span
            // biome-ignore lint/suspicious/noArrayIndexKey: the bars stand still, and the levels move through them.
            key={place}
            style={{ height: `${level * 100}%` }}
            className="min-h-0.5 w-0.5 shrink-0 rounded-full bg-accent-text"
          />
        ))}
      </span>
    </>
  );
}

function Progress({ state }: { state: RecordingState }): ReactElement {
  const t = useTranslations("dictation");
  if (state.step === "failed")
    return (
      <div role="alert" className="flex min-w-0 flex-1 basis-56 gap-2 py-1 text-danger">
        <CircleAlertIcon className="mt-0.5 size-4 shrink-0" />
        <p className="min-w-0 wrap-anywhere">
          {state.reason} {state.kept && t("kept")}
        </p>
      </div>
    );
  const isRecording = state.step === "recording";
  return (
    <div className="flex min-w-0 flex-1 basis-32 items-center gap-2 text-ink-soft">
      {isRecording ? <Meter {...state} /> : <LoaderCircleIcon className="size-4 shrink-0 animate-spin" />}
      <span role="status" className={isRecording ? "sr-only" : undefined}>
        {t(state.step)}
      </span>
    </div>
  );
}

/** Records for as long as it is shown, and puts what was said at the box's cursor. The box can be typed in meanwhile. */
export function DictationBar({ box, setText, onClose }: DraftBox & { onClose(): void }): ReactElement {
  const t = useTranslations("dictation");
  const common = useTranslations("common");
  const mainButton = useRef<HTMLButtonElement>(null);
  useEffect(() => mainButton.current?.focus(), []);

  function close(): void {
    onClose();
    box.current?.focus();
  }
  const { state, finish, retry } = useRecording((words) => {
    if (!box.current) return;
    // After a selection, and not in its place: nothing that was typed is lost.
    const { text, cursor } = insertWords(box.current.value, box.current.selectionEnd, words);
    flushSync(() => setText(text));
    box.current.setSelectionRange(cursor, cursor);
    close();
  });
  const hasFailed = state.step === "failed";
  const isWaiting = !hasFailed && state.step !== "recording";

  return (
    <fieldset
      aria-label={t("label")}
      className="flex min-w-0 flex-wrap items-center gap-x-3 gap-y-1 rounded-2xl bg-muted/60 py-1.5 ps-3.5 pe-1.5 text-sm"
      onKeyDown={(event) => {
        if (event.key !== "Escape") return;
        event.stopPropagation();
        close();
      }}
    >
      <Progress state={state} />
      <div className="ms-auto flex gap-1">
        <Button variant="ghost" size="small" className="rounded-full" onClick={close}>
          {common("cancel")}
        </Button>
        {/* One button throughout, and never `disabled`, so that it keeps the keyboard's focus. */}
        <Button
          ref={mainButton}
          variant="primary"
          size="small"
          className="rounded-full aria-disabled:opacity-50"
          aria-disabled={isWaiting}
          onClick={isWaiting ? undefined : hasFailed ? retry : finish}
        >
          {hasFailed ? <RotateCcwIcon /> : <CheckIcon />}
          {hasFailed ? common("tryAgain") : t("done")}
        </Button>
      </div>
    </fieldset>
  );
}
