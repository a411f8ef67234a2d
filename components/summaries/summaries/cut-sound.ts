// Takes the sound out of a video on this device, reading the file a little at a time. The library is large, so this
// module is only ever loaded with `import()`.
import {
  type AudioCodec,
  AudioSampleSink,
  BlobSource,
  BufferTarget,
  Conversion,
  EncodedAudioPacketSource,
  type EncodedPacket,
  EncodedPacketSink,
  Input,
  type InputAudioTrack,
  MATROSKA,
  MP4,
  Mp3OutputFormat,
  Mp4OutputFormat,
  Output,
  type OutputFormat,
  QTFF,
  WavOutputFormat,
  WEBM,
  WebMOutputFormat,
} from "mediabunny";

/** From `start` to `end`, in seconds. `read` gives a file that holds sound alone, or nothing for silence. */
export type SoundPiece = { start: number; end: number; read(): Promise<Blob | undefined> };
type Cut = { start: number; end: number; write(): Promise<Blob> };

/** Some models refuse a longer recording, or end its transcript early. */
const PIECE_SECONDS = 600;
/** What a container adds, at most. */
const OVERHEAD = { file: 16_384, packet: 24 };
/** All that a model hears of speech. Each sample takes two bytes. */
const SPEECH = { codec: "pcm-s16", numberOfChannels: 1, sampleRate: 16_000 } as const;
/** About -60 dB. */
const SILENCE = 0.001;

/** Providers take these codecs as they are, so they are copied, even where the browser could not play them. */
const CONTAINERS: Partial<Record<AudioCodec, new () => OutputFormat>> = {
  aac: Mp4OutputFormat,
  opus: WebMOutputFormat,
  vorbis: WebMOutputFormat,
  mp3: Mp3OutputFormat,
};

const open = (file: Blob): Input => new Input({ source: new BlobSource(file), formats: [MP4, QTFF, WEBM, MATROSKA] });
const toBlob = ({ target }: Output<OutputFormat, BufferTarget>): Blob => new Blob([target.buffer ?? ""]);

async function* copyPackets(
  track: InputAudioTrack,
  codec: AudioCodec,
  Format: new () => OutputFormat,
  maxBytes: number,
): AsyncGenerator<Cut> {
  const decoderConfig = (await track.getDecoderConfig()) ?? undefined;
  function toCut(packets: EncodedPacket[]): Cut {
    const start = packets[0]?.timestamp ?? 0;
    async function write(): Promise<Blob> {
      const output = new Output({ format: new Format(), target: new BufferTarget() });
      const source = new EncodedAudioPacketSource(codec);
      output.addAudioTrack(source);
      await output.start();
      for (const packet of packets)
        await source.add(packet.clone({ timestamp: packet.timestamp - start }), { decoderConfig });
      await output.finalize();
      return toBlob(output);
    }
    return { start: Math.max(0, start), end: packets.at(-1)?.timestamp ?? 0, write };
  }

  let packets: EncodedPacket[] = [];
  let bytes = OVERHEAD.file;
  for await (const packet of new EncodedPacketSink(track).packets()) {
    const size = packet.byteLength + OVERHEAD.packet;
    const [first] = packets;
    if (first && (bytes + size > maxBytes || packet.timestamp - first.timestamp >= PIECE_SECONDS)) {
      yield toCut(packets);
      packets = [];
      bytes = OVERHEAD.file;
    }
    // A packet's bytes are a view of a large block of the file, pictures and all, which only a copy lets go of.
    packets.push(packet.clone({ data: packet.data.slice() }));
    bytes += size;
  }
  yield toCut(packets);
}

/** For any other codec, such as a camera's uncompressed sound. */
async function* convertToWav(track: InputAudioTrack, maxBytes: number): AsyncGenerator<Cut> {
  const length = await track.computeDuration();
  const step = Math.min(PIECE_SECONDS, (maxBytes - OVERHEAD.file) / (2 * SPEECH.sampleRate));
  for (let start = 0; start < length; start += step) {
    const trim = { start, end: Math.min(length, start + step) };
    async function write(): Promise<Blob> {
      const output = new Output({ format: new WavOutputFormat(), target: new BufferTarget() });
      // Without the video's tags, which can say where it was filmed.
      const kept = { tracks: "primary", video: { discard: true }, audio: SPEECH, tags: {} } as const;
      await (await Conversion.init({ input: track.input, output, trim, ...kept })).execute();
      return toBlob(output);
    }
    yield { ...trim, write };
  }
}

/** Silence would be paid for, and a model hears words in it. Sound that cannot be decoded here counts as audible. */
async function isSilent(track: InputAudioTrack, { start, end }: Cut): Promise<boolean> {
  try {
    for await (const sample of new AudioSampleSink(track).samples(start, end)) {
      const values = new Float32Array(sample.numberOfFrames * sample.numberOfChannels);
      sample.copyTo(values, { planeIndex: 0, format: "f32" });
      sample.close();
      if (values.some((value) => Math.abs(value) > SILENCE)) return false;
    }
    return true;
  } catch {
    return false;
  }
}

/** Rejects for a file that is not MP4, MOV, WebM or Matroska. */
export async function findSound(file: Blob): Promise<"present" | "absent" | "unreadable"> {
  const input = open(file);
  try {
    const track = await input.getPrimaryAudioTrack();
    if (!track) return "absent";
    const codec = await track.getCodec();
    return codec && (codec in CONTAINERS || (await track.canDecode())) ? "present" : "unreadable";
  } finally {
    input.dispose();
  }
}

/** One file and one limit always give the same pieces. Each must be read before the next is asked for. */
export async function* cutSound(file: Blob, maxBytes: number): AsyncGenerator<SoundPiece> {
  const input = open(file);
  try {
    const track = await input.getPrimaryAudioTrack();
    const codec = await track?.getCodec();
    if (!track || !codec) return;
    const Format = CONTAINERS[codec];
    for await (const cut of Format ? copyPackets(track, codec, Format, maxBytes) : convertToWav(track, maxBytes))
      yield {
        start: cut.start,
        end: cut.end,
        read: async () => ((await isSilent(track, cut)) ? undefined : cut.write()),
      };
  } finally {
    input.dispose();
  }
}
