import { type Browser, chromium } from "@playwright/test";
import sharp from "sharp";
import { browserOptions } from "../support/find-browser";
import type { Scene } from "./scenes";

/** Long enough for a chart to grow, and for what a page loads on first use. */
const SETTLING_MS = 2000;
/** Twice the width of a page's column. Fewer colours would save more bytes, but put bands in the shadows. */
const PICTURE_WIDTH = 1800;

export function launchBrowser(): Promise<Browser> {
  const { executablePath, args } = browserOptions();
  const env = { ...process.env, FONTCONFIG_FILE: `${import.meta.dirname}/fonts.conf` };
  return chromium.launch({ executablePath, args: [...args, "--disable-lcd-text"], env });
}

export async function takePicture(browser: Browser, { size: [width, height], arrange }: Scene): Promise<Buffer> {
  const deviceScaleFactor = PICTURE_WIDTH / width;
  const page = await browser.newPage({ viewport: { width, height }, deviceScaleFactor, colorScheme: "light" });
  try {
    await arrange(page);
    await page.waitForTimeout(SETTLING_MS);
    await page.mouse.move(0, 0);
    for (const frame of page.frames()) await frame.evaluate("document.activeElement?.blur()");
    const screenshot = await page.screenshot({ animations: "disabled" });
    return await sharp(screenshot).png({ palette: true, dither: 0, effort: 10, compressionLevel: 9 }).toBuffer();
  } finally {
    await page.close();
  }
}
