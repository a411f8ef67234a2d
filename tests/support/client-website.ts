import type { FrameLocator, Locator, Page } from "@playwright/test";
import { test as base } from "./browser";
import { startWebsite, type Website } from "./website";

/** A page of a client's website, with a snippet pasted before the end of its body. */
export const pageWith = (snippet: string, head = ""): string => `<!doctype html>
  <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
  <title>Harbour Dental</title>${head}</head><body>
  <main><h1>Harbour Dental</h1><p>A family practice by the sea.</p><a href="/prices">Prices</a></main>
  ${snippet}</body></html>`;

/** Adds `website`: another origin on loopback, for this test alone. List `website.url` among the widget's origins. */
export const test = base.extend<{ website: Website }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  async website({}, use) {
    const website = await startWebsite();
    await use(website);
    website.close();
  },
});

export const launcher = (page: Page): Locator => page.locator("site-chat button");

export const chatFrame = (page: Page): FrameLocator => page.frameLocator("site-chat iframe");

export const messageBox = (page: Page): Locator => chatFrame(page).getByRole("textbox", { name: "Message" });

export async function ask(page: Page, text: string): Promise<void> {
  await messageBox(page).fill(text);
  await messageBox(page).press("Enter");
}
