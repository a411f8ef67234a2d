// The videos are ffmpeg's: a plain colour and a tone. two-pieces.webm has a second of it at 0:00 and another at 10:01.
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { button, checkScreen, expect, open, openAs, test } from "../support/browser";
import type { World } from "../support/world";

async function setUp(page: Page, world: World) {
  const { owner } = await world.createAgency();
  await owner.must("PATCH", "/api/admin/features", { summaries: true });
  const { key } = await world.addKey(owner, "openai", { behaviour: { text: "Title: The film\n\nA colour." } });
  await openAs(page, owner, "/summaries/new");
  return {
    owner,
    key,
    calls: (wanted: string) => world.fake.requests(key).filter(({ kind }) => kind === wanted),
    async choose(name: string) {
      if (!page.url().endsWith("/new")) await open(page, `${owner.origin}/summaries/new`);
      await page.getByLabel("Video file").setInputFiles(join(import.meta.dirname, "videos", name));
    },
    async summarise(madeFrom: string) {
      await button(page, "Summarise").click();
      await expect(page.getByText(`· ${madeFrom}`)).toBeVisible();
    },
  };
}

test("a long video's sound goes in pieces, and no retry pays for one twice", async ({ page, world }) => {
  const { key, calls, choose, summarise } = await setUp(page, world);
  await choose("two-pieces.webm");
  await expect(page.getByLabel("Use the video’s sound")).toBeChecked();
  world.fake.script(key, { text: "Welcome." }, { text: "Goodbye." }, { fail: "bad_request" });
  let uploads = 0;
  await page.route("**/api/summaries/transcribe?*", (route) => (++uploads === 2 ? route.abort() : route.continue()));
  await button(page, "Summarise").click();
  await expect(page.locator("form").getByRole("alert")).toBeVisible();
  await button(page, "Summarise").click();
  await expect(page.getByText("No summary was made.")).toBeVisible();
  await checkScreen(page, "video-sound");
  await summarise("Frames and sound");

  const transcript = /\[0:00\] Welcome\.\s+\[10:0\d\] Goodbye\./;
  await expect(page.locator("details")).toContainText(transcript);
  expect(calls("transcription")).toHaveLength(2);
  expect(calls("chat").at(-1)?.images).toHaveLength(10);
  expect(calls("chat").at(-1)?.messages.at(-1)?.text).toMatch(transcript);
});

test("AAC is copied, and uncompressed sound is converted", async ({ page, world }) => {
  const { calls, choose, summarise } = await setUp(page, world);
  for (const name of ["aac.mp4", "pcm.mov"]) {
    await choose(name);
    await summarise("Frames and sound");
  }
  expect(calls("transcription").map(({ body }) => body.file)).toMatchObject([
    { name: "audio.m4a" },
    { name: "audio.wav" },
  ]);
});

test("sound that is left out, silent or over budget still gives a summary of the frames", async ({ page, world }) => {
  const { owner, calls, choose, summarise } = await setUp(page, world);
  await choose("aac.mp4");
  await page.getByLabel("Use the video’s sound").uncheck();
  await summarise("Frames only");
  await choose("silent.webm");
  await summarise("Frames only");
  await expect(page.getByText("No speech was heard in this video")).toBeVisible();

  await owner.must("PUT", "/api/admin/prices", { model: "openai/gpt-transcribe", audioHour: 10_000 });
  await owner.must("PUT", "/api/admin/budgets", { unit: "usd", amount: 1 });
  await choose("aac.mp4");
  await summarise("Frames only");
  await expect(page.getByText(/The sound was left out.*budget/)).toBeVisible();
  expect(calls("transcription")).toEqual([]);
});
