import { MAX_DICTATION_BYTES, MAX_DICTATION_SECONDS } from "@/lib/assistant/dictation/schema";

/** `level` is from 0 to 1. */
type Reading = { seconds: number; level: number };
type Controls = { cancel: AbortSignal; done: AbortSignal; onReading(reading: Reading): void };

const BITS_PER_SECOND = 48_000;
const READING_MS = 100;
/** More samples than pass between two readings, so that no sound is missed. */
const METER_SAMPLES = 8192;
/** About -54 dB: a muted microphone, and far below a quiet voice. */
const SILENCE = 0.002;
/** A browser may ignore the bit rate, and it hands over its last second only after it has stopped. */
const ENOUGH_BYTES = MAX_DICTATION_BYTES * 0.9;

async function record(stream: MediaStream, audio: AudioContext, controls: Controls): Promise<Blob | undefined> {
  const meter = new AnalyserNode(audio, { fftSize: METER_SAMPLES });
  audio.createMediaStreamSource(stream).connect(meter);
  const samples = new Float32Array(METER_SAMPLES);
  const recorder = new MediaRecorder(stream, { audioBitsPerSecond: BITS_PER_SECOND });
  const stop = (): void => recorder.stop();
  const chunks: Blob[] = [];
  recorder.ondataavailable = ({ data }) => {
    chunks.push(data);
    if (new Blob(chunks).size > ENOUGH_BYTES) stop();
  };
  // It also stops by itself, if the microphone is unplugged.
  const stopped = new Promise((resolve) => recorder.addEventListener("stop", resolve));
  for (const signal of [controls.cancel, controls.done]) signal.addEventListener("abort", stop);
  recorder.start(1000);

  const startedAt = performance.now();
  let loudest = 0;
  const timer = setInterval(() => {
    meter.getFloatTimeDomainData(samples);
    const peak = samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
    const seconds = Math.min((performance.now() - startedAt) / 1000, MAX_DICTATION_SECONDS);
    loudest = Math.max(loudest, peak);
    controls.onReading({ seconds, level: Math.min(1, Math.sqrt(peak)) });
    if (seconds === MAX_DICTATION_SECONDS) stop();
  }, READING_MS);
  await stopped;
  clearInterval(timer);

  const recording = new Blob(chunks, { type: chunks[0]?.type });
  // A browser that kept the meter from running has measured nothing.
  const isSilent = audio.state === "running" && loudest < SILENCE;
  return isSilent || recording.size === 0 ? undefined : recording;
}

/**
 * Records until it is told to stop or reaches a limit, and then releases the microphone. Gives nothing for silence,
 * in which a model would hear words that nobody said. Rejects as `getUserMedia` does.
 */
export async function recordSpeech(controls: Controls): Promise<Blob | undefined> {
  const stream = await navigator.mediaDevices.getUserMedia({ audio: { channelCount: 1 } });
  let audio: AudioContext | undefined;
  try {
    // The member may have gone on while the browser was asking for permission.
    controls.cancel.throwIfAborted();
    audio = new AudioContext();
    return await record(stream, audio, controls);
  } finally {
    for (const track of stream.getTracks()) track.stop();
    void audio?.close();
  }
}
