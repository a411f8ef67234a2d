"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { toast } from "sonner";
import { useUploadLimit } from "@/components/core/site/site-context";
import { Checkbox } from "@/components/ui/checkbox";
import { Notice } from "@/components/ui/feedback";
import { TextareaField } from "@/components/ui/field";
import { formatClock } from "@/lib/gateway/transcription/schema";
import { MAX_AUDIO_BYTES } from "@/lib/summaries/summaries/schema";
import { type Heard, hearVideo } from "./hear-video";

type VideoSound = {
  fields: ReactNode;
  isReady: boolean;
  isUsed: boolean;
  /** Gives the transcript, if the sound is used and holds speech. */
  hear(onProgress: (seconds: number) => void): Promise<string | undefined>;
  /** Repeats what went wrong with the sound, since the form that says so is about to go. */
  onStored(): void;
};
type Found = "present" | "absent" | "unreadable";

const NOTE_MS = 20_000;

function useFoundSound(file: File | undefined): Found | undefined {
  const [state, setState] = useState<{ file: File; found: Found }>();
  useEffect(() => {
    if (!file) return;
    let isCurrent = true;
    void import("./cut-sound")
      .then(({ findSound }) => findSound(file))
      .catch((): Found => "unreadable")
      .then((found) => isCurrent && setState({ file, found }));
    return () => {
      isCurrent = false;
    };
  }, [file]);
  return state?.file === file ? state?.found : undefined;
}

/** Gives the same text when the same file is chosen a second time. */
const identify = ({ name, size, lastModified }: File): string => `${name} ${size} ${lastModified}`;

export function useVideoSound(file: File | undefined, workspaceId: string, canTranscribe: boolean): VideoSound {
  const t = useTranslations("summaries.sound");
  const source = useTranslations("summaries.source");
  const maxBytes = useUploadLimit(MAX_AUDIO_BYTES);
  const found = useFoundSound(canTranscribe ? file : undefined);
  const [isWanted, setWanted] = useState(true);
  const [last, setLast] = useState<{ file: File; transcript: string; note?: string }>();
  const paidByFile = useRef(new Map<string, Map<number, string>>());
  const noteToRepeat = useRef<string>(undefined);
  const isUsed = found === "present" && isWanted;
  const obstacle = canTranscribe ? found !== "present" && found : "noKey";
  const shown = isUsed && last?.file === file ? last : undefined;

  function describe({ transcript, stop }: Heard): string | undefined {
    if (!stop) return transcript ? undefined : t("noSpeech");
    const cause = typeof stop.cause === "string" ? t(`causes.${stop.cause}`) : stop.cause.message;
    return transcript ? t("partlyHeard", { time: formatClock(stop.at), cause }) : t("notHeard", { cause });
  }

  return {
    isUsed,
    isReady: !canTranscribe || found !== undefined,
    async hear(onProgress) {
      noteToRepeat.current = undefined;
      if (!file || !isUsed) return undefined;
      onProgress(0);
      const paidFor = paidByFile.current.get(identify(file)) ?? new Map<number, string>();
      paidByFile.current.set(identify(file), paidFor);
      const { cutSound } = await import("./cut-sound");
      const heard = await hearVideo(cutSound(file, maxBytes), { workspaceId, paidFor, onProgress });
      noteToRepeat.current = describe(heard);
      setLast({ file, transcript: heard.transcript, note: noteToRepeat.current });
      return heard.transcript || undefined;
    },
    onStored() {
      if (noteToRepeat.current) toast.warning(noteToRepeat.current, { duration: NOTE_MS });
    },
    fields: (
      <>
        <Notice tone="neutral">{obstacle && t(obstacle)}</Notice>
        {found === "present" && (
          <Checkbox checked={isWanted} onChange={({ target }) => setWanted(target.checked)}>
            {t("use")}
            <span className="block text-[13px] text-ink-soft">{t("useHint")}</span>
          </Checkbox>
        )}
        <Notice tone="warning">{shown?.note}</Notice>
        {shown?.transcript && <TextareaField label={source("transcript")} readOnly rows={5} value={shown.transcript} />}
      </>
    ),
  };
}
