"use client";

// This file is part of the chat page's first script. The rest of dictation is loaded when its button is pressed.
import { MicIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import { createContext, type ReactElement, type ReactNode, use, useEffect, useState } from "react";
import { IconButton } from "@/components/ui/button";
import { toastError } from "@/components/ui/toast-error";
import type { DictationBar, DraftBox } from "./dictation-bar";

const HasTranscriber = createContext(false);

/** Says whether any key would transcribe for this member. */
export function DictationOffer({ isOffered, children }: { isOffered: boolean; children: ReactNode }): ReactElement {
  return <HasTranscriber value={isOffered}>{children}</HasTranscriber>;
}

/** The microphone's button, and the bar that is shown from when it is pressed until the text is in the box. */
export function useDictation(draft: DraftBox): { button: ReactNode; bar: ReactNode } {
  const t = useTranslations("dictation");
  const isOffered = use(HasTranscriber);
  const [canRecord, setCanRecord] = useState(false);
  const [open, setOpen] = useState<{ Bar: typeof DictationBar }>();
  // A page on plain HTTP has no `mediaDevices`.
  useEffect(() => setCanRecord("mediaDevices" in navigator && "MediaRecorder" in window), []);

  const start = (): Promise<unknown> =>
    import("./dictation-bar").then(
      ({ DictationBar: Bar }) => setOpen({ Bar }),
      () => toastError(t("notLoaded")),
    );
  return {
    button: isOffered && canRecord && (
      <IconButton label={t("start")} className="size-9 rounded-full" disabled={Boolean(open)} onClick={start}>
        <MicIcon />
      </IconButton>
    ),
    bar: open && <open.Bar {...draft} onClose={() => setOpen(undefined)} />,
  };
}
