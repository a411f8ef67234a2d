import type { Page } from "@playwright/test";
import { button, checkScreen, expect, open, openAs, reload, test } from "@/tests/support/browser";
import { turnBody } from "@/tests/support/client";
import { makeWav, measureImages } from "@/tests/support/media";

const SUMMARY =
  "The rocket launched in 2021. It carried a telescope.\n\nThe telescope reached its orbit a month later.";
const REPLY = { text: `Title: The launch\n\n${SUMMARY}` };

/** As a screen recorder makes it: WebM with no stated length. Red, then green, then blue, for some seconds each. */
async function recordVideo(page: Page) {
  const base64 = await page.evaluate(async () => {
    const canvas = Object.assign(document.createElement("canvas"), { width: 2112, height: 396 });
    const pen = canvas.getContext("2d") as CanvasRenderingContext2D;
    const recorder = new MediaRecorder(canvas.captureStream(), { mimeType: "video/webm;codecs=vp8" });
    const chunks: Blob[] = [];
    recorder.ondataavailable = ({ data }) => chunks.push(data);
    const paint = async (colour: string) => {
      pen.fillStyle = colour;
      pen.fillRect(0, 0, canvas.width, canvas.height);
      await new Promise((resolve) => setTimeout(resolve, 150));
    };
    const secondsEncoded = async () => {
      const video = Object.assign(document.createElement("video"), { src: URL.createObjectURL(new Blob(chunks)) });
      video.onloadedmetadata = () => Object.assign(video, { currentTime: 1e9 });
      await new Promise((resolve) => Object.assign(video, { onseeked: resolve, onerror: resolve }));
      const seconds = video.error ? 0 : video.currentTime;
      video.removeAttribute("src");
      video.load();
      return seconds;
    };
    recorder.start(100);
    const started = performance.now();
    for (const colour of ["#f00", "#0f0", "#00f"]) {
      // A busy encoder lags and drops frames, so each colour stays until the file itself holds enough of it.
      const goal = ((performance.now() - started) / 1000) * 1.3 + 1.5;
      do for (let frame = 0; frame < 4; frame += 1) await paint(colour);
      while ((await secondsEncoded()) < goal);
    }
    await new Promise((resolve) => Object.assign(recorder, { onstop: resolve }).stop());
    return btoa(
      Array.from(new Uint8Array(await new Blob(chunks).arrayBuffer()), (byte) => String.fromCharCode(byte)).join(""),
    );
  });
  return { name: "launch.webm", mimeType: "video/webm", buffer: Buffer.from(base64, "base64") };
}

test("a video is sampled for each provider, summarised, and broken into claims", async ({ page, world }) => {
  test.slow();
  const { id, owner } = await world.createAgency();
  await openAs(page, owner, "/settings/features");
  await page.getByRole("switch", { name: "Summaries and claims" }).click();
  await expect(page.getByRole("switch")).toBeChecked();
  await checkScreen(page, "features");
  await page.getByRole("link", { name: "Back to chat" }).click();
  await page.getByRole("link", { name: "Summaries" }).click();
  await expect(page.getByText("No summaries yet")).toBeVisible();
  const file = await recordVideo(page);

  let key = "";
  for (const [vendor, model, size] of [
    ["anthropic", "claude-haiku-4-5", "1024x192"],
    ["gemini", "gemini-2.5-flash", "1536x288"],
    ["openai", "gpt-5-mini", "2048x384"],
  ] as const) {
    ({ key } = await world.addKey(owner, vendor, { behaviour: REPLY }));
    await owner.must("PATCH", "/api/admin/models", {
      tasks: { summaries: `${vendor}/${model}`, claims: `${vendor}/${model}` },
    });
    await open(page, `${owner.origin}/summaries/new`);
    if (vendor === "anthropic") {
      await page.getByLabel("Video file").setInputFiles({ ...file, buffer: Buffer.from("Not a video.") });
      await expect(page.getByText("This browser cannot decode that video.")).toBeVisible();
    }
    await page.getByLabel("Video file").setInputFiles(file);
    await expect(page.getByText(/frames will be sent/)).toBeVisible({ timeout: 90_000 });
    if (vendor === "anthropic") await checkScreen(page, "summary-video");
    const [request] = await Promise.all([page.waitForRequest("**/api/summaries"), button(page, "Summarise").click()]);
    await expect(page.getByRole("heading", { name: "The launch" })).toBeVisible();

    const { durationSeconds, frames } = request.postDataJSON();
    const count = { anthropic: 20, gemini: 16, openai: Math.min(10, Math.max(3, Math.ceil(durationSeconds / 3))) }[
      vendor
    ];
    const received = await measureImages(world.fake.requests(key).find(({ kind }) => kind === "chat"));
    expect(frames).toHaveLength(count);
    expect(received.map((image) => image.size)).toEqual(Array(count).fill(`jpeg ${size}`));
    const colours = received.map(({ red, green, blue }) =>
      red > 128 ? "r" : green > 128 ? "g" : blue > 128 ? "b" : "?",
    );
    expect(colours.join("")).toMatch(vendor === "openai" ? /^r*g*b+$/ : /^r+g+b+$/);
  }

  const claim = { text: "The launch was in 2021.", quotes: ["The rocket launched in 2021."], confidence: 0.9 };
  world.fake.script(key, { text: JSON.stringify({ claims: [claim] }) });
  await button(page, "Extract claims").click();
  await page
    .getByRole("dialog")
    .getByRole("button", { name: /^Extract/ })
    .click();
  await page.getByText(claim.text).click({ timeout: 60_000 });
  await expect(page.locator("mark")).toHaveText(claim.quotes);
  await checkScreen(page, "summary");
  const ledger = await world.sql`select purpose from usage_events where tenant_id = ${id} order by created_at`;
  expect(ledger.map(({ purpose }) => purpose)).toEqual(["summaries", "summaries", "summaries", "claims"]);
});

test("a recording, a chat and a collection are summarised, then edited and deleted", async ({ page, world }) => {
  test.slow();
  const { owner, addMember } = await world.createAgency();
  const member = await addMember();
  const { key } = await world.addKey(owner, "openai", { behaviour: REPLY });
  await member.must("POST", "/api/chat", turnBody("When did it launch?"));
  await openAs(page, member);
  await page.getByRole("button", { name: "Search" }).click();
  await expect(page.getByRole("option", { name: "New chat" })).toBeVisible();
  await expect(page.getByText(/summar/i)).toHaveCount(0);
  await owner.must("PATCH", "/api/admin/features", { summaries: true });

  const start = async (source: string, title: string) => {
    await open(page, `${member.origin}/summaries/new`);
    await page.getByRole("radio", { name: source, exact: true }).check();
    await page.getByLabel("Title").fill(title);
  };
  const finish = async (title: string) => {
    await button(page, "Summarise").click();
    await expect(page.getByRole("heading", { name: title })).toBeVisible();
  };

  await start("Audio", "Interview");
  await page
    .getByLabel("Audio file")
    .setInputFiles({ name: "interview.wav", mimeType: "audio/wav", buffer: makeWav(1) });
  world.fake.script(key, { text: "We launched in 2021." }, { fail: "bad_request" });
  await button(page, "Summarise").click();
  await expect(page.getByText("No summary was made.")).toBeVisible();
  await expect(page.getByLabel("Transcript")).toHaveValue("We launched in 2021.");
  await finish("Interview");
  expect(world.fake.requests(key).filter(({ kind }) => kind === "transcription")).toHaveLength(1);

  await start("Chat", "Questions");
  await page.getByRole("radio", { name: "When did it launch?" }).check();
  await expect(page.getByText("This chat is private, but its summary will not be: everyone in General")).toBeVisible();
  await checkScreen(page, "summary-chat");
  await finish("Questions");

  await start("Collection", "Both");
  for (const name of ["Interview", "Questions"]) await page.getByRole("checkbox", { name }).check();
  // Leaving while it works: the page that was gone to stays.
  const gate = Promise.withResolvers<void>();
  await page.route("**/api/summaries", (route) => gate.promise.then(() => route.continue()), { times: 1 });
  await button(page, "Summarise").click();
  await page.getByRole("link", { name: "Summaries", exact: true }).click();
  await expect(page.getByRole("list", { name: "Summaries" })).toBeVisible();
  gate.resolve();
  await button(page, "Open").click();
  await expect(page.getByRole("heading", { name: "Both" })).toBeVisible();

  const path = `/api${new URL(page.url()).pathname}`;
  await button(page, "Edit summary").click();
  await page.getByRole("textbox", { name: "Summary" }).fill("My own words.");
  await reload(page);
  await expect(page.getByRole("textbox", { name: "Summary" })).toHaveValue("My own words.");
  await owner.must("PATCH", path, { text: "An admin's words." });
  await button(page, "Save").click();
  await expect(page.getByLabel("Their version")).toHaveValue(/An admin's words/);
  await checkScreen(page, "summary-edit");
  await button(page, "Replace theirs").click();
  await expect(button(page, "Edit summary")).toBeVisible();
  await expect(page.getByText("My own words.")).toBeVisible();

  await button(page, "Delete summary").click();
  await button(page, "Delete").click();
  await expect(page.getByRole("list", { name: "Summaries" }).getByRole("link")).toHaveText([
    /^Questions/,
    /^Interview/,
  ]);
  await checkScreen(page, "summaries");
  await open(page, owner.origin + path.replace("/api", ""));
  await expect(page.getByRole("heading", { name: "This summary is not here" })).toBeVisible();
  await checkScreen(page, "summary-gone");
});

test("a browser's own recordings are taken, and a workspace with summaries is deleted on the second asking", async ({
  page,
  world,
}) => {
  const { owner } = await world.createAgency();
  const { key } = await world.addKey(owner);
  await owner.must("PATCH", "/api/admin/features", { summaries: true });
  const { id: workspaceId } = await owner.must("POST", "/api/admin/workspaces", { name: "Client" });
  const { id } = await owner.must("POST", "/api/summaries", { workspaceId, text: "A note." });
  await openAs(page, owner, `/settings/clients/${workspaceId}`);
  await button(page, "More for Client").click();
  await page.getByRole("menuitem", { name: "Delete" }).click();
  await button(page, "Delete").click();
  await expect(page.getByText("This workspace holds 1 summary")).toBeVisible();
  await button(page, "Delete everything").click();
  await expect.poll(async () => (await owner.get(`/api/summaries/${id}`)).status).toBe(404);

  for (const [mimeType, name] of [
    ["audio/webm", "audio.webm"],
    ["audio/mp4;codecs=opus", "audio.m4a"],
  ]) {
    const status = await page.evaluate(async (mimeType) => {
      const audio = new AudioContext();
      const [tone, out] = [audio.createOscillator(), audio.createMediaStreamDestination()];
      tone.connect(out);
      tone.start();
      const recorder = new MediaRecorder(out.stream, { mimeType });
      const chunks: Blob[] = [];
      recorder.ondataavailable = ({ data }) => chunks.push(data) === 4 && recorder.stop();
      await new Promise((resolve) => Object.assign(recorder, { onstop: resolve }).start(200));
      return (await fetch("/api/summaries/transcribe", { method: "POST", body: new Blob(chunks) })).status;
    }, mimeType);
    expect([status, world.fake.requests(key).at(-1)?.body.file]).toMatchObject([200, { name }]);
  }
});
