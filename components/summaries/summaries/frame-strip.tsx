import type { ReactElement } from "react";
import { Notice } from "@/components/ui/feedback";
import { formatClock } from "@/lib/summaries/summaries/schema";
import type { VideoState } from "./use-sampled-video";

/** Exactly what would leave this device. */
export function FrameStrip({ video, progress, problem }: VideoState): ReactElement {
  if (problem) return <Notice>{problem}</Notice>;
  if (!video)
    return (
      <label className="grid gap-2 text-[13px] text-ink-soft">
        Taking frames…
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
            alt={`Frame at ${formatClock(seconds)}`}
            className="aspect-video w-full rounded-md border bg-muted object-contain"
          />
        ))}
      </div>
      <figcaption role="status" className="text-[13px] text-ink-soft">
        These {video.frames.length} frames will be sent, from {formatClock(video.durationSeconds)} of video.
      </figcaption>
    </figure>
  );
}
