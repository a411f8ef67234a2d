import { findPackageJSON } from "node:module";
import { dirname, join } from "node:path";
import sharp from "sharp";
import { oncePerProcess } from "@/lib/core/infra/once-per-process";

/** They have the Latin, Greek and Cyrillic letters, in Arial's widths. */
const FONTS = ["400Regular/Arimo_400Regular.ttf", "700Bold/Arimo_700Bold.ttf"];

/**
 * Call before sharp draws an SVG. Vercel and slim Docker images have no fonts, and there its text would be boxes. sharp
 * keeps a font that it has once written with.
 */
export const loadFonts = oncePerProcess("fonts", async (): Promise<void> => {
  const folder = dirname(findPackageJSON("@expo-google-fonts/arimo", import.meta.url) ?? "");
  for (const name of FONTS)
    await sharp({ text: { text: "a", fontfile: join(/* turbopackIgnore: true */ folder, name) } }).toBuffer();
});

async function measure(text: string): Promise<string> {
  const { width, height } = await sharp({ text: { text, font: "Arial Bold 200" } }).metadata();
  return `${width}x${height}`;
}

/** A letter that no font has is drawn as a box with its number, which is as large as an unassigned character's. */
export async function hasFontFor(letter: string): Promise<boolean> {
  await loadFonts();
  return (await measure(letter)) !== (await measure(letter.length > 1 ? "\u{50000}" : "\u0378"));
}
