import type { Page } from "@playwright/test";
import { checkScreen, expect, PHONE, WIDE } from "../support/browser";
import type { Json } from "../support/client";
import { ask, chatFrame, launcher, messageBox, pageWith, test } from "../support/client-website";
import type { Website } from "../support/website";
import { createWidget, signIdentity } from "../support/widgets";
import type { World } from "../support/world";

const QUEUE = "window.siteChat ||= (...call) => (siteChat.q ||= []).push(call);";
const HOSTILE_CSS = `
  @property --x { syntax: "<number>"; inherits: false; initial-value: 0 }
  * { all: unset !important; direction: rtl !important; font-size: 60px !important; transform: scale(1) !important }
  :not(:defined), head, script, iframe, button { display: none !important }
  html, body { display: block !important; height: 3000px !important }
  main { position: absolute !important; inset: 0 !important; z-index: 2147483647 !important }`;

async function setUp(world: World, website: Website, given: Json = {}) {
  const { owner } = await world.createAgency();
  await world.addKey(owner, "openai", { behaviour: { text: "We open at eight." } });
  return { owner, widget: await createWidget(owner, { origins: [website.url], ...given }) };
}

const command = (page: Page, ...call: string[]) => page.evaluate(`siteChat(...${JSON.stringify(call)})`);
const storedKeys = (page: Page) => page.evaluate(() => [localStorage, sessionStorage].flatMap(Object.keys));
const panelBox = (page: Page) => page.getByRole("dialog").boundingBox();
const reply = (page: Page) => chatFrame(page).getByText("We open at eight.", { exact: true });

test("the bubble loads and stores nothing until it is opened, works by keyboard, and follows the visitor", async ({
  page,
  world,
  website,
}) => {
  const { owner, widget } = await setUp(world, website, { launcherLabel: "Ask <us>" });
  website.serve({ "/": pageWith(widget.snippet + widget.snippet), "/prices": pageWith("", widget.snippet) });
  const fetched = new Set<string>();
  page.on("request", (request) => request.url().startsWith(owner.origin) && fetched.add(request.url()));

  await page.goto(website.url);
  await expect(launcher(page)).toHaveText("Ask <us>");
  await checkScreen(page, "launcher");
  expect([...fetched]).toEqual([`${owner.origin}/widget.js`, `${owner.origin}/api/widgets/${widget.id}/launcher`]);
  expect(await storedKeys(page)).toEqual([]);

  for (const key of ["Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  await expect(messageBox(page)).toBeFocused();
  await page.getByRole("heading").click();
  await page.evaluate(() => history.pushState(null, "", "/team"));
  await messageBox(page).click();
  await ask(page, "When do you open?");
  await expect(reply(page)).toBeVisible();
  const begun = await world.sql`select page_url from visitor_chats where widget_id = ${widget.id}`;
  expect(begun, "a single-page site has moved on").toMatchObject([{ page_url: `${website.url}/team` }]);
  await checkScreen(page, "bubble-open");
  await messageBox(page).press("Escape");
  await expect(launcher(page)).toBeFocused();
  await expect(launcher(page)).toHaveAttribute("aria-expanded", "false");

  await launcher(page).click();
  await page.getByRole("link", { name: "Prices" }).click();
  await page.waitForURL("**/prices");
  await expect(reply(page)).toBeVisible();
  expect(await page.evaluate(() => document.activeElement?.localName), "reopening takes no focus").toBe("body");

  await page.evaluate(() => document.body.replaceWith(document.createElement("body")));
  await expect(reply(page)).toBeVisible();
  await page.evaluate(() => document.documentElement.replaceChildren(document.head, document.body));
  await expect(reply(page)).toBeVisible();
  expect(await page.context().cookies()).toEqual([]);
});

test("it works under hostile CSS and a strict policy, with storage blocked", async ({ page, world, website }) => {
  const { owner, widget } = await setUp(world, website);
  const policy = (scripts: string) => ({
    "content-security-policy": `default-src 'none'; style-src 'self'; script-src ${scripts}; frame-src ${owner.origin}; require-trusted-types-for 'script'`,
  });
  const styles = '<link rel="stylesheet" href="/site.css">';
  website.serve({
    "/": { body: pageWith(widget.snippet, styles), headers: policy(owner.origin) },
    "/nonce": {
      body: pageWith(widget.snippet.replace("async", 'async nonce="n0nce"')),
      headers: policy("'nonce-n0nce'"),
    },
    "/site.css": { body: HOSTILE_CSS, headers: { "content-type": "text/css" } },
  });
  await page.addInitScript(() => {
    for (const name of ["localStorage", "sessionStorage", "BroadcastChannel"])
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException("Access is denied.", "SecurityError");
        },
      });
  });

  await page.goto(website.url);
  await page.evaluate(() => scrollTo(0, 500));
  expect(await launcher(page).boundingBox()).toEqual({
    x: WIDE.width - 76,
    y: WIDE.height - 76,
    width: 56,
    height: 56,
  });
  await launcher(page).click();
  await ask(page, "When do you open?");
  await expect(reply(page)).toBeVisible();

  await page.goto(`${website.url}/nonce`);
  await launcher(page).click();
  await expect(messageBox(page)).toBeVisible();
});

test("on a phone it covers the page, fits above the keyboard, and stays shut on the next page", async ({
  page,
  world,
  website,
}) => {
  const { widget } = await setUp(world, website);
  website.serve({ "/": pageWith(widget.snippet) });
  await page.setViewportSize(PHONE);
  await page.goto(website.url);
  await launcher(page).click();
  await expect(messageBox(page)).toBeVisible();
  await expect.poll(() => panelBox(page)).toEqual({ x: 0, y: 0, ...PHONE });
  await expect(launcher(page)).toBeHidden();
  await expect(page.locator("body")).toHaveAttribute("inert");

  // A keyboard on iOS leaves the window as it is, and changes only the visual viewport.
  await page.evaluate(() => {
    Object.defineProperties(visualViewport, { height: { value: 400 }, offsetTop: { value: 120 } });
    visualViewport?.dispatchEvent(new Event("resize"));
  });
  expect(await panelBox(page)).toEqual({ x: 0, y: 120, width: PHONE.width, height: 400 });

  await chatFrame(page).getByRole("button", { name: "Close the chat" }).click();
  await expect(launcher(page)).toBeFocused();
  await expect(page.locator("body")).not.toHaveAttribute("inert");
  await launcher(page).click();
  await page.reload();
  await expect(launcher(page)).toHaveAttribute("aria-expanded", "false");
});

test("the page's scripts command it, even before it has loaded, and a reset reaches every tab", async ({
  page,
  world,
  website,
}) => {
  const { owner, widget } = await setUp(world, website);
  const { secret } = await owner.must("POST", `${widget.path}/secrets`);
  const identity = await signIdentity(secret, { sub: "customer-7" });
  const calls = `<script>${QUEUE}
    const heard = [];
    const unwanted = () => heard.push("unwanted");
    for (const name of ["ready", "open", "close", "message"])
      siteChat("on", name, (detail) => heard.push(detail ? detail.from + ": " + detail.text : name));
    siteChat("on", "open", unwanted);
    siteChat("off", "open", unwanted);
    siteChat("identify", "${identity}");
    siteChat("send", "When do you open?");</script>`;
  website.serve({ "/": pageWith(calls + widget.snippet), "/prices": pageWith(widget.snippet) });

  await page.goto(website.url);
  const heard = ["ready", "open", "visitor: When do you open?", "assistant: We open at eight."];
  await expect.poll(() => page.evaluate("heard")).toEqual(heard);
  const { conversations } = await owner.must("GET", "/api/inbox?view=all");
  expect(conversations).toMatchObject([{ visitor: { externalId: "customer-7" } }]);
  await command(page, "close");
  await expect.poll(() => page.evaluate("heard.at(-1)")).toBe("close");
  await command(page, "open");
  await expect(reply(page)).toBeVisible();

  const otherTab = await page.context().newPage();
  await otherTab.goto(`${website.url}/prices`);
  await command(otherTab, "reset");
  await expect(reply(page)).toHaveCount(0);
  expect(await storedKeys(page)).toEqual([]);
});

test("an inline chat holds its place, and loads when it comes into view", async ({ page, world, website }) => {
  const { widget } = await setUp(world, website);
  const inBox = widget.snippet.replace(" async", ' data-inline="#chat" async');
  website.serve({
    "/": pageWith(`<div style="height: 3000px"></div>${widget.inlineSnippet}`),
    "/box": pageWith('<div id="chat" style="--site-chat-height: 450px"></div>', inBox + inBox),
  });
  const height = () => page.locator("site-chat").evaluate((host) => host.clientHeight);

  const configured = page.waitForResponse(/launcher$/);
  await page.goto(website.url);
  await configured;
  expect(await height()).toBe(600);
  expect(page.frames()).toHaveLength(1);
  await page.locator("site-chat").scrollIntoViewIfNeeded();
  await expect(messageBox(page)).toBeVisible();
  expect(await height()).toBe(600);
  expect(await storedKeys(page)).toEqual([]);
  await ask(page, "When do you open?");
  await expect(reply(page)).toBeVisible();

  await page.goto(`${website.url}/box`);
  await expect(reply(page)).toBeVisible();
  await expect(page.locator("#chat > site-chat")).toHaveCount(1);
  expect(await height()).toBe(450);
  await checkScreen(page, "inline");
});

// These pages break a policy on purpose, which the `page` fixture would take for a fault.
test("a site that is not listed cannot frame it, and each mistake is named in the console", async ({
  context,
  world,
  website,
}) => {
  const { owner, widget: unlisted } = await setUp(world, website, { origins: ["https://example.com"] });
  const listed = await createWidget(owner, { origins: [website.url] });
  website.serve({
    "/unlisted": pageWith(unlisted.snippet),
    "/framed": pageWith(`<iframe src="${unlisted.pageUrl}"></iframe>`),
    "/deleted": pageWith(listed.snippet.replace(listed.id, crypto.randomUUID())),
    "/nowhere": pageWith(listed.inlineSnippet.replace("data-inline", 'data-inline="#missing"')),
    "/no-frames": { body: pageWith(listed.snippet), headers: { "content-security-policy": "frame-src 'none'" } },
  });
  const page = await context.newPage();
  const lines: string[] = [];
  page.on("console", (line) => lines.push(line.text()));
  const expectLine = (words: string) => expect.poll(() => lines.join("\n")).toContain(words);

  for (const [path, words] of Object.entries({
    "/unlisted": `${website.url} is not among this widget's allowed sites`,
    "/deleted": "It may have been deleted",
    "/nowhere": 'There is no place for data-inline="#missing"',
    "/framed": "frame-ancestors https://example.com",
  })) {
    await page.goto(website.url + path);
    await expectLine(words);
    await expect(page.locator("site-chat")).toHaveCount(0);
  }
  expect(page.frames().map((frame) => frame.url())).not.toContain(unlisted.pageUrl);

  await page.clock.install();
  await page.goto(`${website.url}/no-frames`);
  await launcher(page).click();
  await expect(async () => {
    await page.clock.runFor(3000);
    expect(await page.getByRole("status").textContent()).toContain("The chat could not be loaded");
  }).toPass();
  await expectLine(`may need "frame-src ${owner.origin}"`);
});
