import sharp from "sharp";
import type { RecordedRequest } from "./fake-provider";

/** Silence, as 8-bit mono at 8 kHz. */
export function makeWav(seconds: number) {
  const samples = seconds * 8000;
  const wav = Buffer.alloc(44 + samples, 128);
  wav.write("RIFF....WAVEfmt ");
  wav.write("data", 36);
  const fields = { 4: 36 + samples, 16: 16, 20: 0x0001_0001, 24: 8000, 28: 8000, 32: 0x0008_0001, 40: samples };
  for (const [offset, value] of Object.entries(fields)) wav.writeUInt32LE(value, Number(offset));
  return wav;
}

/** The pictures that a provider received, each with the colour at its middle. */
export function measureImages(request: RecordedRequest | undefined) {
  return Promise.all(
    (request?.images ?? []).map(async (url) => {
      const picture = sharp(Buffer.from(url.split(",")[1] ?? "", "base64"));
      const { width, height, format } = await picture.metadata();
      const middle = { left: width >> 1, top: height >> 1, width: 1, height: 1 };
      const [red = 0, green = 0, blue = 0] = await picture.extract(middle).raw().toBuffer();
      return { size: `${format} ${width}x${height}`, red, green, blue };
    }),
  );
}
