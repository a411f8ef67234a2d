import { randomBytes } from "node:crypto";
import { statSync, writeFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import sharp from "sharp";
import { test as base, button, checkScreen, expect, lastReply, open, openAs, say } from "../support/browser";
import { makeWav, measureImages } from "../support/media";
import { startSizeLimitingProxy } from "../support/size-limiting-proxy";
import type { Person } from "../support/world";

type Proxy = Awaited<ReturnType<typeof startSizeLimitingProxy>>;

const test = base.extend<{ vercel: Proxy }>({
  async vercel({ world }, use) {
    const instance = await world.startInstance({ VERCEL: "1" });
    const proxy = await startSizeLimitingProxy(instance.port);
    await use(proxy);
    await proxy.close();
    await instance.close();
  },
});

const through = ({ port }: Proxy, person: Person) =>
  Object.assign(person.at(person.hostname, port), { ...person, port });

/** Playwright hands a browser a large file much faster by its path than as a buffer. */
function file(name: string, content: Buffer): string {
  const path = test.info().outputPath(name);
  writeFileSync(path, content);
  return path;
}

/** Noise does not compress. */
const noise = (width: number, height: number) =>
  sharp(randomBytes(width * height * 3), { raw: { width, height, channels: 3 } });

/** So grainy that 20 frames of it are over 4.5 MB at any quality. */
async function chooseGrainyVideo(page: Page) {
  await page.getByLabel("Video file").evaluate(async (input: HTMLInputElement) => {
    const canvas = Object.assign(document.createElement("canvas"), { width: 900, height: 900 });
    const grain = new ImageData(900, 900);
    for (let at = 0; at < grain.data.length; at += 4)
      grain.data.fill(Math.random() < 0.5 ? 0 : 255, at, at + 3)[at + 3] = 255;
    const options = { mimeType: "video/webm;codecs=vp8", videoBitsPerSecond: 50_000_000 };
    const recorder = new MediaRecorder(canvas.captureStream(), options);
    const painting = setInterval(() => canvas.getContext("2d")?.putImageData(grain, 0, 0), 200);
    const chunks: Blob[] = [];
    recorder.ondataavailable = ({ data }) => data.size > 0 && chunks.push(data) === 3 && recorder.stop();
    await new Promise((resolve) => Object.assign(recorder, { onstop: resolve }).start(100));
    clearInterval(painting);
    const chosen = new DataTransfer();
    chosen.items.add(new File(chunks, "grain.webm", { type: "video/webm" }));
    Object.assign(input, { files: chosen.files }).dispatchEvent(new Event("change", { bubbles: true }));
  });
}

test("on Vercel, large images are shrunk, and all else that is too large is refused unsent", async ({
  page,
  world,
  vercel,
}) => {
  const agency = await world.createAgency();
  const { key } = await world.addKey(agency.owner, "anthropic");
  await world.sql`update tenants set has_summaries = true where id = ${agency.id}`;
  const owner = through(vercel, agency.owner);
  const lastSent = () => world.fake.requests(key).findLast(({ images }) => images?.length);
  const sideways = noise(2400, 1200).withMetadata({ orientation: 6 });
  const photo = file("photo.jpg", await sideways.jpeg({ quality: 100, chromaSubsampling: "4:4:4" }).toBuffer());
  const plain = sharp({ create: { width: 3000, height: 600, channels: 4, background: "#00808080" } });
  const screenshot = file("screenshot.png", await plain.png({ compressionLevel: 0 }).toBuffer());
  for (const path of [photo, screenshot]) expect(statSync(path).size).toBeGreaterThan(vercel.maxBytes);
  const box = page.getByRole("textbox", { name: "Message" });
  const attachments = page.getByRole("list", { name: "Attachments" });

  await test.step("attachments", async () => {
    await openAs(page, owner);
    await expect(button(page, "Attach files")).toHaveAttribute("title", /up to 4\.5 MB/);
    await box.fill("What is in these?");
    const over = Buffer.alloc(vercel.maxBytes + 1);
    const refused = ["report.pdf", "scan.tiff"];
    await page
      .locator("input[type=file]")
      .setInputFiles([photo, screenshot, ...refused.map((name) => file(name, over))]);
    await expect(attachments.getByRole("alert")).toHaveText([
      /^This file is larger than the limit of 4\.5 MB\./,
      /^This image is larger than the limit of 4\.5 MB\. Save it as JPEG/,
    ]);
    await expect(attachments.locator("img")).toHaveCount(2);
    await checkScreen(page, "large-attachments");
    await expect(box).toHaveValue("What is in these?");
    await button(page, "Send").click();
    await expect(lastReply(page).getByRole("button", { name: "Copy the reply" })).toBeAttached();
    expect(await measureImages(lastSent())).toMatchObject([{ size: "jpeg 1000x2000" }, { size: "png 2000x400" }]);
  });

  await test.step("a brand's image", async () => {
    await open(page, `${owner.origin}/settings/brand`);
    const slot = page.getByRole("group", { name: "Logo", exact: true });
    await slot.locator("input").setInputFiles(screenshot);
    await expect(slot.getByRole("button", { name: "Remove" })).toBeVisible();
    const logo = await (await owner.open("GET", "/api/brand/logo")).body.arrayBuffer();
    expect(await sharp(logo).stats()).toMatchObject({ isOpaque: false });
  });

  await test.step("a recording, and a video's frames", async () => {
    await open(page, `${owner.origin}/summaries/new`);
    await chooseGrainyVideo(page);
    await page.getByRole("radio", { name: "Audio" }).check({ force: true });
    await page.getByLabel("Audio file").setInputFiles(file("call.wav", makeWav(600)));
    await expect(page.getByText("WebM, up to 4.5 MB.")).toBeVisible();
    await expect(page.getByText("This recording is larger than 4.5 MB.")).toBeVisible();
    await expect(button(page, "Summarise")).toBeDisabled();
    await page.getByRole("radio", { name: "Video" }).check({ force: true });
    await expect(page.getByRole("figure", { name: /^These 20 frames/ })).toBeVisible({ timeout: 60_000 });
    await button(page, "Summarise").click();
    await expect.poll(() => lastSent()?.images).toHaveLength(20);
    await page.waitForURL(/summaries\/[\da-f-]{36}/);
  });

  await test.step("a proxy with a limit that the page does not know", async () => {
    await open(page, owner.origin);
    vercel.maxBytes = 1000;
    const text = "Many words. ".repeat(100);
    await say(page, text);
    await expect(page.getByText("What you are sending is larger than the server accepts.")).toBeVisible();
    await expect(box).toHaveValue(text);
    await page.locator("input[type=file]").setInputFiles(file("notes.txt", Buffer.from(text)));
    await expect(attachments).toContainText("This file is larger than the server accepts.");
    expect(vercel.refused).toEqual(["/api/chat", "/api/attachments?name=notes.txt"]);
  });
});
