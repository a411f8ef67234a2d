import { gzipSync } from "node:zlib";
import type { Page } from "@playwright/test";
import { button, checkScreen, expect, lastReply, openAs, reload, say, test } from "../support/browser";
import { setUpChat } from "../support/send-turn";

/** Counted as the benchmark's chat-page section counts it. */
const MAX_SCRIPT_BYTES = 220_000;
const SCRIPTS = "**/_next/static/**/*.js*";

const messageBox = (page: Page) => page.getByRole("textbox", { name: "Message" });
const heading = (page: Page) => page.getByRole("heading", { level: 1 });
const sidebar = (page: Page) => page.getByRole("navigation", { name: "Main" });

/** Keeps back every script that is asked for during `act`. */
async function whileScriptsWait(page: Page, act: () => Promise<void>) {
  const held = Promise.withResolvers<void>();
  await page.route(SCRIPTS, (route) => held.promise.then(() => route.continue()));
  await act();
  held.resolve();
}

test("a first visit to the chat loads little script", async ({ page, world }) => {
  const { member } = await setUpChat(world);
  const scripts: Promise<Buffer>[] = [];
  page.on("response", (response) => response.request().resourceType() === "script" && scripts.push(response.body()));
  await openAs(page, member);
  await page.getByRole("button", { name: /^Model:/ }).waitFor();
  await page.waitForLoadState("networkidle");
  const bytes = (await Promise.all(scripts)).reduce((sum, script) => sum + gzipSync(script).length, 0);
  expect(bytes).toBeLessThanOrEqual(MAX_SCRIPT_BYTES);
});

test("a chat that is left early is named, and the tab and the one h1 follow its name", async ({ page, world }) => {
  const { member, key, calls } = await setUpChat(world);
  const held = Promise.withResolvers<void>();
  const slow = { text: "# Day one\n\nWalk.", holdAfter: { tokens: 3, until: held.promise } };
  world.fake.script(key, slow, { text: "Trip plans" });
  await openAs(page, member);
  const brand = await page.title();
  expect(brand).toMatch(/^Agency \w+$/);
  await say(page, "Plan my trip");
  await expect(page).toHaveTitle(`Plan my trip · ${brand}`);
  await expect(heading(page)).toHaveText(["Plan my trip"]);

  await sidebar(page).getByRole("link", { name: "New chat" }).click();
  await expect(page).toHaveTitle(brand);
  await expect(heading(page)).toHaveCount(1);
  held.resolve();
  await sidebar(page).getByRole("link", { name: "Trip plans" }).click();
  await expect(page).toHaveTitle(`Trip plans · ${brand}`);
  await expect(lastReply(page)).toContainText("Walk.");
  await expect(heading(page)).toHaveText(["Trip plans"]);
  expect(calls()).toHaveLength(2);

  const options = page.getByRole("button", { name: /^Options for/ });
  await options.click();
  await page.getByRole("menuitem", { name: "Rename" }).waitFor();
  await whileScriptsWait(page, async () => {
    await page.getByRole("menuitem", { name: "Rename" }).dblclick();
    await page.keyboard.type("Lisbon\n");
  });
  await expect(page).toHaveTitle(`Lisbon · ${brand}`);
  await expect(options).toBeFocused();
  await sidebar(page).getByRole("link", { name: "Settings" }).click();
  await expect(page).not.toHaveTitle(/Lisbon/);
  await page.goBack();
  await expect(page).toHaveTitle(`Lisbon · ${brand}`);
  await expect(page.locator("head title")).toHaveCount(1);

  await openAs(page, member, `/c/${crypto.randomUUID()}`);
  await page.getByRole("link", { name: "Start a new chat" }).waitFor();
  await expect(heading(page)).toHaveCount(1);
});

test("a chat whose first reply failed is named after its next one", async ({ page, world }) => {
  const { member, key } = await setUpChat(world);
  world.fake.script(key, { fail: "bad_request" }, { text: "Walk." }, { text: "Trip plans" });
  await openAs(page, member);
  await say(page, "Plan my trip");
  await expect(button(page, "Retry")).toBeEnabled();
  await say(page, "Please");
  await expect(heading(page)).toHaveText(["Trip plans"]);
});

test("search takes what was typed while it loaded, and marks what it finds in plain text", async ({ page, world }) => {
  const { member, key } = await setUpChat(world);
  const text =
    "## Offices\n\nAfter a long walk you reach **Łódź**, at [Hauptstraße 5](https://maps.test). It opens at nine.";
  world.fake.script(key, { text });
  await member.chat("Where in Łódź?");
  await openAs(page, member);
  await messageBox(page).fill("A draft");
  await whileScriptsWait(page, async () => {
    await page.keyboard.press("Control+k");
    await page.keyboard.type("lodz hauptstrassex");
    await page.keyboard.press("Backspace");
  });
  await expect(page.getByRole("combobox")).toHaveValue("lodz hauptstrasse");
  await expect(page.getByRole("option").locator("mark")).toHaveText(["Łódź", "Łódź", "Hauptstraße"]);
  await expect(page.getByRole("option")).toContainText("you reach Łódź, at Hauptstraße 5. It opens");
  await checkScreen(page, "search-results");
  await page.keyboard.press("Escape");
  await expect(messageBox(page)).toHaveValue("A draft");
});

test("a menu whose script does not come says so, keeps the draft, and opens later", async ({ page, world }) => {
  const { member } = await setUpChat(world);
  await openAs(page, member);
  await messageBox(page).fill("A draft");
  await page.route(SCRIPTS, (route) => route.abort());
  const told: string[] = [];
  page.on("dialog", (dialog) => dialog.dismiss().then(() => told.push(dialog.message())));
  const account = page.getByRole("button", { name: /^Account:/ });
  await account.click();
  await expect.poll(() => told).toEqual([expect.stringContaining("could not be loaded")]);
  await expect(messageBox(page)).toHaveValue("A draft");

  await page.unroute(SCRIPTS);
  await whileScriptsWait(page, async () => {
    await account.press("Enter");
    await page.keyboard.press("ArrowDown");
  });
  await expect(page.getByRole("menuitemradio", { name: "Dark" })).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(account).toBeFocused();
});

test("the sidebar collapses, keeps the focus, and is sent collapsed from then on", async ({ page, world }) => {
  const { member } = await setUpChat(world);
  await member.chat("An earlier chat");
  await openAs(page, member);
  await expect(messageBox(page)).toBeFocused();
  await page.keyboard.press("Control+Shift+S");
  await expect(button(page, "Expand the sidebar")).toBeVisible();
  await expect(messageBox(page)).toBeFocused();
  await button(page, "Expand the sidebar").press("Enter");
  await expect(button(page, "Collapse the sidebar")).toBeFocused();
  await page.getByRole("link", { name: "An earlier chat" }).press("Control+Shift+S");
  await expect(button(page, "Expand the sidebar")).toBeFocused();
  await expect(sidebar(page).getByRole("link", { name: "New chat" })).toBeVisible();
  await expect(button(page, "Search")).toBeVisible();

  await member.must("PATCH", "/api/me", { language: "ar" });
  const [sent] = await Promise.all([page.waitForResponse(page.url()), reload(page)]);
  expect(await sent.text()).toContain('aria-label="توسيع الشريط الجانبي"');
  expect((await page.getByRole("navigation").boundingBox())?.x).toBeGreaterThan(1200);
  await checkScreen(page, "sidebar-collapsed");
});
