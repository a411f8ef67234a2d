import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { Notice } from "@/components/ui/feedback";
import { formatClock } from "@/lib/gateway/transcription/schema";
import type { VideoState } from "./use-sampled-video";

/** Exactly what would leave this device. */
export function FrameStrip({ video, progress, isUndecodable }: VideoState): ReactElement {
  const t = useTranslations("summaries.source");
  if (isUndecodable) return <Notice>{t("undecodable")}</Notice>;
  if (!video)
    return (
      <label className="grid gap-2 text-[13px] text-ink-soft">
        {t("takingFrames")}
        <progress
          value={progress}
          className="h-1.5 w-full appearance-none overflow-hidden rounded-full bg-muted [&::-moz-progress-bar]:bg-accent [&::-webkit-progress-bar]:bg-muted [&::-webkit-progress-value]:bg-accent"
        />
      </label>
    );
  return (
    <figure className="grid gap-2">
      <div className="grid grid-cols-4 gap-1.5 sm:grid-cols-5">
        {video.frames.map(({ seconds, image }) => (
          <img
            key={seconds}
            src={image}
            alt={t("frameAt", { time: formatClock(seconds) })}
            className="aspect-video w-full rounded-md border bg-muted object-contain"
          />
        ))}
      </div>
      <figcaption role="status" className="text-[13px] text-ink-soft">
        {t("framesSent", { count: video.frames.length, length: formatClock(video.durationSeconds) })}
      </figcaption>
    </figure>
  );
}
