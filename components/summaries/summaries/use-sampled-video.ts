"use client";

import { useEffect, useState } from "react";
import type { Sampling } from "@/lib/summaries/summaries/schema";
import { type SampledVideo, sampleVideo } from "./sample-video";

export type VideoState = { video?: SampledVideo; progress: number; isUndecodable?: boolean };

/** Samples again whenever the file or the model's plan changes. */
export function useSampledVideo(file: File | undefined, sampling: Sampling | null | undefined): VideoState {
  const [state, setState] = useState<VideoState & { file?: File; sampling?: Sampling }>({ progress: 0 });
  useEffect(() => {
    if (!file || !sampling) return;
    const stop = new AbortController();
    const { signal } = stop;
    const show = (next: VideoState): void => {
      if (!signal.aborted) setState({ ...next, file, sampling });
    };
    sampleVideo(file, sampling, { signal, onProgress: (progress) => show({ progress }) }).then(
      (video) => show({ video, progress: 1 }),
      () => show({ isUndecodable: true, progress: 0 }),
    );
    return () => stop.abort();
  }, [file, sampling]);
  return state.file === file && state.sampling === sampling ? state : { progress: 0 };
}
