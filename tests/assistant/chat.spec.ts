import { checkScreen, expect, lastReply, openAs, PHONE, reload, say, test } from "../support/browser";
import type { World } from "../support/world";

async function setUp(world: World) {
  const agency = await world.createAgency();
  return { agency, member: await agency.addMember(), ...(await world.addKey(agency.owner)) };
}

test("a member with no key is told whom to ask", async ({ page, world }) => {
  const agency = await world.createAgency();
  await agency.owner.must("PATCH", "/api/admin/branding", { supportEmail: "help@agency.test" });
  await openAs(page, await agency.addMember());
  await expect(page.getByRole("heading", { name: "Chat is not set up yet" })).toBeVisible();
  await expect(page.getByRole("link", { name: "Contact support" })).toHaveAttribute("href", "mailto:help@agency.test");
  await checkScreen(page, "no-key-member");
});

test("Markdown is drawn, while HTML stays text and no image loads", async ({ page, world }) => {
  const { member, key } = await setUp(world);
  const text = [
    "## Plan\n\nIt costs $5 to $10, with `inline code` and [a link](https://example.test/page).",
    "1. First\n2. Second",
    "| Item | Cost |\n| --- | --- |\n| Tea | 3 |",
    '```js\nconst greeting = "a line of code that is long enough to need scrolling on a phone, and on the widest of screens as well";\n```',
    '<img src=x onerror="document.title=1"> <b>not bold</b>',
    "![chart](http://images.test/chart.png)",
  ].join("\n\n");
  world.fake.script(key, { text });
  const hosts = new Set<string>();
  page.on("request", (request) => hosts.add(new URL(request.url()).hostname));
  await openAs(page, member);
  await say(page, "<script>alert(1)</script>");

  const reply = lastReply(page);
  await expect(reply.getByRole("link", { name: "Image: chart" })).toBeVisible();
  await expect(reply.getByRole("cell", { name: "Tea" })).toBeVisible();
  await expect(reply).toContainText("It costs $5 to $10");
  await expect(reply).toContainText("<b>not bold</b>");
  await expect(reply.locator("img")).toHaveCount(0);
  await expect(page.getByRole("article", { name: "Your message" })).toHaveText("<script>alert(1)</script>");
  expect([...hosts]).toEqual([member.hostname]);

  const code = reply.getByRole("region", { name: "Code" });
  await expect(async () => {
    await code.press("ArrowRight");
    expect(await code.evaluate((box) => box.scrollLeft)).toBeGreaterThan(0);
  }).toPass({ timeout: 20_000 });
  await checkScreen(page, "markdown");
});

test("a failed reply can be retried without repeating the message", async ({ page, world }) => {
  const { member, key } = await setUp(world);
  world.fake.script(key, { fail: "bad_request" });
  await openAs(page, member);
  await say(page, "Hello");
  await expect(lastReply(page)).toContainText("The model could not take this request.");
  await checkScreen(page, "failed-reply");
  await page.getByRole("button", { name: "Retry" }).click();
  await expect(lastReply(page)).toContainText("Echo: Hello");
  await reload(page);
  await expect(page.getByRole("article")).toHaveCount(2);
});

test("a message that is refused, or never arrives, is not lost", async ({ page, world }) => {
  const { agency, member, id } = await setUp(world);
  const box = page.getByRole("textbox", { name: "Message" });
  await openAs(page, member);
  await agency.owner.must("PATCH", `/api/admin/api-keys/${id}`, { isActive: false });
  await say(page, "A long and careful question");
  await expect(page.getByText("There is no provider key for this model.")).toBeVisible();
  await expect(box).toHaveValue("A long and careful question");

  await agency.owner.must("PATCH", `/api/admin/api-keys/${id}`, { isActive: true });
  await page.route("**/api/chat", (route) => route.abort(), { times: 1 });
  await box.press("Enter");
  await expect(page.getByText("The connection was lost.")).toBeVisible();
  await reload(page);
  await expect(box).toHaveValue("A long and careful question");
  await box.press("Enter");
  await expect(lastReply(page)).toContainText("Echo: A long and careful question");
  await expect(box).toHaveValue("");
});

test("Enter that confirms an input method's candidate sends nothing", async ({ page, world }) => {
  await openAs(page, (await setUp(world)).member);
  const box = page.getByRole("textbox", { name: "Message" });
  await box.fill("にほん");
  await box.dispatchEvent("keydown", { key: "Enter", keyCode: 229, bubbles: true });
  await box.dispatchEvent("keydown", { key: "Enter", isComposing: true, bubbles: true });
  await box.pressSequentially("go");
  await box.press("Enter");
  await expect(page.getByRole("article", { name: "Your message" })).toHaveText(["にほんgo"]);
});

test("the picked model answers, and chats are switched, renamed and deleted on a phone", async ({ page, world }) => {
  const { agency, member } = await setUp(world);
  const { key } = await world.addKey(agency.owner, "anthropic");
  await member.chat("An older chat");
  await openAs(page, member);
  await page.getByRole("button", { name: /^Model:/ }).click();
  await checkScreen(page, "model-picker");
  await page.getByRole("option", { name: /claude-opus-5/ }).click();
  await page.setViewportSize(PHONE);
  await say(page, "A newer chat");
  await expect(lastReply(page)).toContainText("Echo: A newer chat");
  expect(world.fake.requests(key).filter(({ kind }) => kind === "chat")).toMatchObject([{ model: "claude-opus-5" }]);

  await page.getByRole("button", { name: "Open the menu" }).click();
  await expect(page.getByRole("link", { name: "Echo: A newer chat" })).toBeVisible();
  await checkScreen(page, "drawer");
  await page.getByRole("link", { name: "An older chat" }).click();
  await expect(lastReply(page)).toContainText("Echo: An older chat");
  await page.goBack();
  await expect(lastReply(page)).toContainText("Echo: A newer chat");

  await page.getByRole("button", { name: "Open the menu" }).click();
  await page.getByRole("button", { name: "Options for Echo: A newer chat" }).click();
  await page.getByRole("menuitem", { name: "Rename" }).click();
  await page.getByLabel("Name", { exact: true }).fill("Renamed");
  await page.getByRole("button", { name: "Rename", exact: true }).click();
  await page.getByRole("button", { name: "Options for Renamed" }).click();
  await page.getByRole("menuitem", { name: "Delete" }).click();
  await page.getByRole("button", { name: "Delete", exact: true }).click();
  await expect(page.getByRole("heading", { name: "How can I help?" })).toBeVisible();
  expect((await member.must("GET", "/api/conversations")).conversations).toMatchObject([{ title: "An older chat" }]);
});

test("a phone's menu stays open while a new chat takes its address, and closes on going anywhere", async ({
  page,
  world,
}) => {
  const { member } = await setUp(world);
  await page.setViewportSize(PHONE);
  await openAs(page, member);
  const menu = page.getByRole("dialog", { name: "Menu" });
  const openMenu = () => page.getByRole("button", { name: "Open the menu" }).click();
  const chat = menu.getByRole("link", { name: /On a slow line/ });
  const accepted = Promise.withResolvers<void>();
  await page.route("**/api/chat", (route) => accepted.promise.then(() => route.continue()));
  await say(page, "On a slow line");
  await openMenu();
  accepted.resolve();
  await expect(chat).toHaveAttribute("aria-current", "page");

  await menu.getByRole("link", { name: "New chat" }).click();
  await expect(page.getByRole("heading", { name: "How can I help?" })).toBeVisible();
  await openMenu();
  await page.goBack();
  await expect(lastReply(page)).toContainText("Echo: On a slow line");
  await expect(menu).toBeHidden();

  await page.getByRole("link", { name: "New chat" }).click();
  await expect(page.getByRole("heading", { name: "How can I help?" })).toBeVisible();
  await openMenu();
  await chat.click();
  await expect(lastReply(page)).toContainText("Echo: On a slow line");
  await expect(menu).toBeHidden();
});

test("signing out ends the session", async ({ page, world }) => {
  const { member } = await setUp(world);
  await openAs(page, member);
  await page.getByRole("button", { name: /^Account:/ }).click();
  await page.getByRole("menuitem", { name: "Sign out" }).click();
  await expect(page.getByRole("button", { name: "Sign in" })).toBeVisible();
  expect((await member.get("/api/me")).status).toBe(401);
});

test("a slow model shows that it is thinking, and a reply at its length limit can be continued", async ({
  page,
  world,
}) => {
  const { member, key } = await setUp(world);
  const { promise: until, resolve } = Promise.withResolvers<void>();
  const start = { text: "The first of the ten steps is to", atLength: true, holdAfter: { tokens: 0, until } } as const;
  world.fake.script(key, start, { text: "A plan" }, { text: "begin." });
  await openAs(page, member);
  await say(page, "List all ten steps");
  await expect(lastReply(page).getByRole("status")).toHaveText(/^Thinking…\d+ s$/);
  await checkScreen(page, "thinking");
  resolve();
  await expect(page.getByRole("link", { name: "A plan" })).toBeVisible();

  await reload(page);
  await expect(lastReply(page)).toContainText("The reply reached the model's length limit.");
  await checkScreen(page, "cut-short");
  const composer = page.getByRole("textbox", { name: "Message" });
  await composer.fill("A draft");
  await page.getByRole("button", { name: "Continue" }).click();
  await expect(lastReply(page)).toContainText("begin.");
  expect(world.fake.requests(key).at(-1)?.messages.slice(1)).toEqual([
    { role: "assistant", text: start.text },
    { role: "user", text: "Continue from where you stopped." },
  ]);
  await expect(page.getByRole("button", { name: "Continue" })).toBeHidden();
  await expect(composer).toHaveValue("A draft");
});
