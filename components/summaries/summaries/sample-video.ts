import { countFrames, type Sampling, type VideoFrame } from "@/lib/summaries/summaries/schema";
import { chooseScenes, spreadTimes } from "./choose-times";

export type SampledVideo = { durationSeconds: number; frames: VideoFrame[] };
type Watch = { signal: AbortSignal; onProgress(fraction: number): void };

const PROBES_PER_FRAME = 4;
const PROBE_SIDE = 48;
const STALL_MS = 30_000;
const PICTURE_MS = 250;
/** For all frames together, as base64: some hosts take no request over 4.5 MB, and the transcript goes with them. */
const TOTAL_CHARS = 3_500_000;
const QUALITIES = [0.85, 0.7, 0.5, 0.3];

function until(video: HTMLVideoElement, event: string, signal: AbortSignal): Promise<void> {
  signal.throwIfAborted();
  const done = new AbortController();
  const options = { signal: done.signal };
  return new Promise<void>((resolve, reject) => {
    video.addEventListener(event, () => resolve(), options);
    video.addEventListener("error", reject, options);
    signal.addEventListener("abort", reject, options);
    AbortSignal.timeout(STALL_MS).addEventListener("abort", reject, options);
  }).finally(() => done.abort());
}

/** On a busy device the old picture outlasts "seeked". A hidden tab or an old browser never reports the new one. */
async function seek(video: HTMLVideoElement, seconds: number, signal: AbortSignal): Promise<void> {
  const newPicture = new Promise((resolve) => video.requestVideoFrameCallback?.(resolve));
  video.currentTime = seconds;
  await until(video, "seeked", signal);
  await Promise.race([newPicture, new Promise((resolve) => setTimeout(resolve, PICTURE_MS))]);
}

function draw(video: HTMLVideoElement, maxSide: number): CanvasRenderingContext2D {
  const scale = Math.min(1, maxSide / Math.max(video.videoWidth, video.videoHeight));
  const canvas = document.createElement("canvas");
  canvas.width = Math.max(1, Math.round(video.videoWidth * scale));
  canvas.height = Math.max(1, Math.round(video.videoHeight * scale));
  const pen = canvas.getContext("2d");
  if (!pen) throw new Error("No canvas.");
  pen.imageSmoothingQuality = "high";
  pen.drawImage(video, 0, 0, canvas.width, canvas.height);
  return pen;
}

/** A grainy picture may be too large at any quality, and is then drawn smaller. */
function encode(video: HTMLVideoElement, maxSide: number, maxChars: number): string {
  const { canvas } = draw(video, maxSide);
  for (const quality of QUALITIES) {
    const image = canvas.toDataURL("image/jpeg", quality);
    if (image.length <= maxChars) return image;
  }
  return encode(video, Math.max(canvas.width, canvas.height) * 0.75, maxChars);
}

/** From 0 to 1. A quarter of the bytes are alpha, which never changes. */
function differ(now: Uint8ClampedArray, before: Uint8ClampedArray): number {
  return now.reduce((sum, value, at) => sum + Math.abs(value - (before[at] ?? 0)), 0) / (now.length * 0.75 * 255);
}

async function readVideo(
  video: HTMLVideoElement,
  sampling: Sampling,
  { signal, onProgress }: Watch,
): Promise<SampledVideo> {
  await until(video, "loadedmetadata", signal);
  // A screen or camera recording states no length until it has been sought to its end.
  if (!Number.isFinite(video.duration)) await seek(video, Number.MAX_SAFE_INTEGER, signal);
  const durationSeconds = Number.isFinite(video.duration) ? video.duration : video.currentTime;
  if (!video.videoWidth || !(durationSeconds > 0)) throw new Error("No picture.");

  const count = countFrames(sampling, durationSeconds);
  const probes = sampling.strategy === "scenes" ? spreadTimes(durationSeconds, count * PROBES_PER_FRAME) : [];
  let visited = 0;
  const visit = async (seconds: number): Promise<void> => {
    await seek(video, seconds, signal);
    visited += 1;
    onProgress(visited / (probes.length + count));
  };

  const changes: number[] = [];
  let before: Uint8ClampedArray | undefined;
  for (const seconds of probes) {
    await visit(seconds);
    const pen = draw(video, PROBE_SIDE);
    const { data } = pen.getImageData(0, 0, pen.canvas.width, pen.canvas.height);
    changes.push(differ(data, before ?? data));
    before = data;
  }
  const times = before
    ? chooseScenes(changes, count).flatMap((index) => probes[index] ?? [])
    : spreadTimes(durationSeconds, count);

  const frames: VideoFrame[] = [];
  for (const seconds of times) {
    await visit(seconds);
    frames.push({ seconds, image: encode(video, sampling.maxSide, TOTAL_CHARS / count) });
  }
  return { durationSeconds, frames };
}

/** Takes stills from a file on this device. Rejects if the browser cannot decode it. */
export async function sampleVideo(file: File, sampling: Sampling, watch: Watch): Promise<SampledVideo> {
  const url = URL.createObjectURL(file);
  const video = Object.assign(document.createElement("video"), {
    muted: true,
    playsInline: true,
    preload: "auto",
    src: url,
  });
  try {
    return await readVideo(video, sampling, watch);
  } finally {
    video.removeAttribute("src");
    video.load();
    URL.revokeObjectURL(url);
  }
}
