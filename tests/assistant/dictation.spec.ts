import type { Page } from "@playwright/test";
import { button, checkScreen, expect, openAs, reload, test } from "../support/browser";

declare const microphones: MediaStreamTrack[];

/** Keeps each track that the page is given, to see later whether it was released. */
const watchMicrophones = (page: Page) =>
  page.addInitScript(() => {
    const ask = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
    Object.assign(window, { microphones: [] });
    navigator.mediaDevices.getUserMedia = async (wanted) => {
      const stream = await ask(wanted);
      microphones.push(...stream.getTracks());
      return stream;
    };
  });
const expectReleased = (page: Page, count: number) =>
  expect
    .poll(() => page.evaluate(() => microphones.map(({ readyState }) => readyState)))
    .toEqual(Array(count).fill("ended"));

test("dictated words go to the cursor, and a failed upload is sent again", async ({ page, world }) => {
  const { id, owner } = await world.createAgency();
  const { key } = await world.addKey(owner, "openai", { behaviour: { text: "the blue one", audioSeconds: 2 } });
  // Summaries give the member another page to go to.
  await owner.must("PATCH", "/api/admin/features", { summaries: true });
  await watchMicrophones(page);
  await openAs(page, owner);
  const box = page.getByRole("textbox", { name: "Message" });
  await box.fill("Order today");
  await box.evaluate((area: HTMLTextAreaElement) => area.setSelectionRange(0, 5));

  await button(page, "Dictate").press("Enter");
  await expect(page.getByRole("timer")).toHaveText(/^0:(?!00)\d\d of 5:00$/);
  await checkScreen(page, "dictation");
  await page.route("**/api/dictation?*", (route) => route.abort(), { times: 1 });
  await page.keyboard.press("Enter");
  await expect(page.getByText("Your recording is kept")).toBeVisible();
  await expectReleased(page, 1);
  await checkScreen(page, "dictation-failed");
  await page.keyboard.press("Enter");
  await expect(box).toHaveValue("Order the blue one today");
  await page.keyboard.type(",");
  await expect(box).toHaveValue("Order the blue one, today");

  await button(page, "Dictate").click();
  await expect(page.getByRole("timer")).toBeVisible();
  await page.keyboard.press("Escape");
  await expectReleased(page, 2);
  await expect(box).toBeFocused();
  await button(page, "Dictate").click();
  await expect(page.getByRole("timer")).toBeVisible();
  await page.getByRole("link", { name: "Summaries" }).click();
  await expectReleased(page, 3);

  const calls = world.fake.requests(key).filter(({ kind }) => kind !== "models");
  expect(calls).toMatchObject([{ kind: "transcription", body: { file: { name: "audio.webm" } } }]);
  expect(await world.sql`select from messages where tenant_id = ${id}`).toHaveLength(0);
});

test("the button needs a key that transcribes, and a microphone that gives nothing is explained", async ({
  page,
  world,
}) => {
  const { owner } = await world.createAgency();
  await world.addKey(owner, "anthropic");
  await openAs(page, owner);
  await expect(page.getByRole("textbox", { name: "Message" })).toBeEnabled();
  await expect(button(page, "Dictate")).toHaveCount(0);
  const { key } = await world.addKey(owner, "groq");
  await reload(page);

  await page.evaluate(() => {
    const refusals = ["NotAllowedError", "NotFoundError"];
    navigator.mediaDevices.getUserMedia = async () => {
      if (refusals.length > 0) throw new DOMException("Refused", refusals.shift());
      return new AudioContext().createMediaStreamDestination().stream;
    };
  });
  await button(page, "Dictate").click();
  await expect(page.getByText("This site may not use your microphone.")).toBeVisible();
  await button(page, "Try again").click();
  await expect(page.getByText("No microphone was found.")).toBeVisible();
  await button(page, "Try again").click();
  await expect(page.getByRole("timer")).toContainText(/^0:(?!00)/);
  await button(page, "Done").click();
  await expect(page.getByText("No speech was heard.")).toBeVisible();
  expect(world.fake.requests(key).filter(({ kind }) => kind === "transcription")).toEqual([]);
});

test("a recording ends by itself after five minutes, and is transcribed", async ({ page, world }) => {
  const { owner } = await world.createAgency();
  await world.addKey(owner, "openai", { behaviour: { text: "A long story." } });
  await watchMicrophones(page);
  await page.clock.install();
  await openAs(page, owner);
  await button(page, "Dictate").click();
  await expect(page.getByRole("timer")).toContainText(/^0:(?!00)/);
  await page.clock.fastForward("04:00");
  await expect(page.getByRole("timer")).toContainText(/^4:/);
  await page.clock.fastForward("01:00");
  await expect(page.getByRole("textbox", { name: "Message" })).toHaveValue("A long story.");
  await expectReleased(page, 1);
});
