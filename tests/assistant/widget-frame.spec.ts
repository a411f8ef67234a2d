// The chat inside a widget. Most of it is tried as a page of its own, where axe can see it.
import type { Page } from "@playwright/test";
import { createAssistant } from "../support/assistants";
import { button, checkScreen, expect, lastReply, say } from "../support/browser";
import type { Json } from "../support/client";
import { pageWith, test } from "../support/client-website";
import { createBase } from "../support/knowledge";
import { calling } from "../support/tool-chat";
import { addToolServer } from "../support/tools";
import { createVisitor, createWidget, signIdentity } from "../support/widgets";
import { unique, type World } from "../support/world";

async function arrange(world: World, fields: Json = {}) {
  const { owner } = await world.createAgency({ plan: "unlimited" });
  const { key } = await world.addKey(owner);
  const starterPrompts = ["When are you open?", "What does a check-up cost?"];
  const assistant = await createAssistant(owner, { name: "Front desk", model: "openai/gpt-4o", starterPrompts });
  const widget = await createWidget(owner, { assistantId: assistant.id, ...fields });
  return { owner, key, assistant, widget };
}

const box = (page: Page) => page.getByRole("textbox", { name: "Message" });
const questions = (page: Page) => page.getByRole("article", { name: "Your message" });

const ANSWER = `We are open **every weekday** [1], and a check-up is $5 to $10.

| Day | Hours |
| --- | --- |
| Monday | 9 to 5 |

- [Book online](https://example.com/book?a=1&b=2), not [here](javascript:alert(1)) or [there](/settings)
- <img src=x onerror=alert(1)> ![Our map](https://example.com/map.png)
- [x] Bring your **card**`;

test("a visitor gets a cited answer in safe Markdown, rates it, and finds it again", async ({ page, world }) => {
  const { owner, key, assistant, widget } = await arrange(world);
  const base = await createBase(owner);
  await base.add({ title: "Opening hours", text: "The practice is open from nine to five on weekdays." });
  await owner.must("PATCH", assistant.path, { knowledgeBaseIds: [base.id] });
  await page.goto(widget.pageUrl);
  await expect(page.getByText(/You are chatting with an AI.*can read this chat/)).toBeVisible();
  await expect(page.getByRole("link"), "this brand has no privacy policy").toHaveCount(0);
  await checkScreen(page, "frame-welcome");
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
  expect(await world.sql`select from visitors where widget_id = ${widget.id}`).toHaveLength(0);

  world.fake.script(key, { text: ANSWER });
  await button(page, "When are you open?").click();
  const reply = lastReply(page);
  await expect(page.getByRole("status")).toContainText("Front desk: We are open every weekday");
  await expect(reply.getByRole("cell")).toHaveText(["Monday", "9 to 5"]);
  await expect(reply).toContainText("<img src=x onerror=alert(1)>");
  await expect(reply.locator("img")).toHaveCount(0);
  await expect(reply.getByRole("checkbox", { name: "Bring your card" })).toBeChecked();
  expect(await reply.getByRole("link").evaluateAll((links) => links.map((link) => link.getAttribute("href")))).toEqual([
    "https://example.com/book?a=1&b=2",
    "https://example.com/map.png",
  ]);
  await checkScreen(page, "frame-answer");

  await button(page, "Source 1: Opening hours").click();
  await expect(page.getByRole("dialog")).toContainText("from nine to five");
  await checkScreen(page, "frame-passage");
  await page.keyboard.press("Escape");
  await expect(button(page, "Source 1: Opening hours")).toBeFocused();

  await Promise.all([page.waitForResponse(/rating$/), button(page, "Good reply").click()]);
  await button(page, "New chat").click();
  await expect(questions(page)).toHaveCount(0);
  await page.getByRole("navigation", { name: "Earlier chats" }).getByRole("button").click();
  await expect(button(page, "Good reply")).toHaveAttribute("aria-pressed", "true");
});

test("nothing typed is lost to a reload, a broken connection or a second tab", async ({ page, world }) => {
  const { key, widget } = await arrange(world);
  await page.goto(widget.pageUrl);
  const other = await page.context().newPage();
  await other.goto(widget.pageUrl);
  await box(other).fill("x".repeat(2003));
  await expect(other.getByRole("alert")).toHaveText("Your message is 3 characters too long.");

  const held = Promise.withResolvers<void>();
  world.fake.script(key, { text: "One two three four", holdAfter: { tokens: 2, until: held.promise } });
  await box(page).fill("Count");
  await box(page).dispatchEvent("keydown", { key: "Enter", keyCode: 229 });
  await expect(box(page)).toHaveValue("Count");
  await box(page).press("Enter");
  await expect(lastReply(other)).toContainText("One two");
  await other.close();
  await box(page).fill("A draft");
  await page.reload();
  await expect(lastReply(page)).toContainText("One two");
  await expect(box(page)).toHaveValue("A draft");
  await expect(page.getByRole("status")).toBeEmpty();
  held.resolve();
  await expect(page.getByRole("status")).toHaveText("Front desk: One two three four");

  // The message arrives and its answer does not, so sending it again must not store it twice.
  await page.route(
    "**/api/chat",
    async (route) => {
      const { id, message } = route.request().postDataJSON();
      await route.abort();
      await page.evaluate(
        ([body, authorization]) =>
          fetch("/api/chat", {
            method: "POST",
            body,
            headers: { authorization, "content-type": "application/json" },
          }).then((response) => response.text()),
        [JSON.stringify({ id, message }), route.request().headers().authorization ?? ""] as const,
      );
    },
    { times: 1 },
  );
  await Promise.all([page.waitForResponse("**/api/chat"), box(page).press("Enter")]);
  await expect(questions(page).last()).toContainText("Not sent");
  await button(page, "Retry").click();
  await expect(lastReply(page)).toContainText("Echo: A draft");
  await expect(questions(page)).toHaveText(["Count", "A draft"]);

  await page.route("**/api/chat", (route) => route.abort(), { times: 1 });
  await say(page, "Count again");
  await expect(page.getByRole("alert")).toContainText("The connection failed");
  world.fake.script(key, { text: "Five six seven", holdAfter: { tokens: 1, until: new Promise(() => {}) } });
  await page.reload();
  await expect(lastReply(page)).toContainText("Five");
  await button(page, "Stop").click();
  await expect(lastReply(page)).toContainText("Stopped");
  await expect(questions(page)).toHaveText(["Count", "A draft", "Count again"]);
});

test("a visitor gives their details first, and approves a tool without learning its server", async ({
  page,
  world,
}) => {
  const { owner, key, assistant, widget } = await arrange(world, { leadForm: "before", asksPhone: true });
  const mcp = await world.mcp.serve({
    tools: [{ name: "book", title: "Book a visit", description: "Reserves a time." }],
  });
  const server = await addToolServer(owner, { name: "Back office", url: mcp.url }, "ask");
  await owner.must("PATCH", assistant.path, { toolServerIds: [server.id] });
  const { tools } = await owner.must("GET", `${widget.path}/tools`);
  await owner.must("PATCH", widget.path, { toolIds: [tools[0].id] });

  await page.goto(widget.pageUrl);
  await page.getByLabel("Email").fill("visitor@example.com");
  await page.getByLabel("Phone").fill("555 0100");
  await page.getByRole("checkbox").check();
  await checkScreen(page, "frame-lead");
  await button(page, "Start the chat").click();
  world.fake.script(key, calling(["book", { startsAt: "Monday at 9\u202e" }]), { text: "You are booked." });
  await say(page, "Book me in");
  await expect(page.getByRole("region", { name: "Book a visit" })).toContainText("Starts atMonday at 9U+202E");
  await page.reload();
  await expect(button(page, "Allow")).toBeEnabled();
  await checkScreen(page, "frame-approval");
  expect(mcp.calls).toHaveLength(0);
  await button(page, "Allow").click();
  await expect(lastReply(page)).toContainText("Book a visit · DoneYou are booked.");
  await expect(page.getByRole("main")).not.toContainText("Back office");
  expect(mcp.calls).toHaveLength(1);
  expect((await owner.must("GET", "/api/leads")).items).toMatchObject([{ source: "form", phone: "555 0100" }]);
});

test("when the assistant cannot answer, the visitor leaves a message and a person replies", async ({ page, world }) => {
  const { owner, widget } = await arrange(world, { dailyBudget: { unit: "tokens", amount: 1 } });
  await page.goto(widget.pageUrl);
  await say(page, "Can I come today?");
  await Promise.all([page.waitForResponse("**/api/chat"), button(page, "Retry").click()]);
  await button(page, "Leave a message").click();
  await page.getByLabel("Email").fill("visitor@example.com");
  await checkScreen(page, "frame-leave-message");
  await button(page, "Send to the team").click();
  await expect(button(page, "Back to the assistant")).toBeVisible();
  await say(page, "After three, if possible.");
  await expect(questions(page)).toHaveCount(2);

  const [{ id }] = (await owner.must("GET", "/api/inbox")).conversations;
  await expect.poll(async () => (await owner.get(`/api/inbox/${id}`)).text).toContain("After three");
  await owner.must("POST", `/api/inbox/${id}/messages`, { text: "Yes, come at four." });
  await expect(page.getByRole("article", { name: /^Reply from/ })).toContainText("Yes, come at four.");
  await expect(page.getByText("A person is answering")).toBeVisible();
  await checkScreen(page, "frame-staff");

  await owner.must("PATCH", widget.path, { dailyBudget: { unit: "tokens", amount: 100_000 } });
  await owner.must("PATCH", `/api/inbox/${id}`, { handler: "assistant" });
  await expect(button(page, "Talk to a person")).toBeVisible();
  await say(page, "Thanks");
  await expect(lastReply(page)).toContainText("Echo: Thanks");
});

test("a reply that breaks off is retried, and a suspended agency's chat passes for paused", async ({ page, world }) => {
  const { owner, key, widget } = await arrange(world);
  await owner.must("PATCH", "/api/admin/branding", { privacyUrl: "https://example.com/privacy" });
  await page.goto(widget.pageUrl);
  await expect(page.getByRole("link", { name: "Privacy" })).toHaveAttribute("href", "https://example.com/privacy");
  world.fake.script(key, { text: "One two three", breakAfter: 1 }, { text: "Four five", atLength: true });
  await say(page, "Count");
  await button(page, "Retry").click();
  await button(page, "Continue").click();
  await expect(page.getByRole("status")).toContainText("Echo: Please continue.");
  await expect(questions(page)).toHaveText(["Count", "Please continue."]);
  await expect(page.getByRole("article", { name: "Reply" })).toHaveCount(2);

  const suspended = { status: 403, json: { code: "tenant_suspended", error: "This site is suspended." } };
  await page.route("**/api/chat", (route) => route.fulfill(suspended));
  await say(page, "Are you there?");
  await expect(page.getByRole("status")).toHaveText("This chat is not available just now.");
  await expect(questions(page).last()).toContainText("Not sent");
  await expect(page.getByRole("main")).not.toContainText("suspended");
});

test("a customer's chat follows their identity, and is not shown to the next", async ({ page, world, website }) => {
  const { owner, widget } = await arrange(world, { origins: [website.url] });
  const { secret } = await owner.must("POST", `${widget.path}/secrets`, {});
  const frame = page.frameLocator("iframe");
  const asked = frame.getByRole("article", { name: "Your message" });
  const call = (...values: string[]) => page.evaluate(`siteChat(...${JSON.stringify(values)})`);
  async function visit(sub?: string) {
    await page.goto(website.url);
    await page.waitForFunction("window.siteChat");
    if (sub) await call("identify", await signIdentity(secret, { sub }));
    await call("open");
  }
  website.serve({ "/": pageWith(widget.snippet) });

  await visit();
  await call("send", "My private question");
  await expect(frame.getByRole("status")).toContainText("Echo: My private question");
  await call("identify", await signIdentity(secret, { sub: "first" }));
  await expect.poll(() => page.evaluate(() => JSON.stringify(localStorage))).toContain("first");
  await expect(asked).toHaveText(["My private question"]);

  await visit("second");
  await expect(frame.getByRole("button", { name: "When are you open?" })).toBeVisible();
  await visit();
  await expect(frame.getByRole("button", { name: "When are you open?" })).toBeVisible();
  await expect(asked).toHaveCount(0);

  await call("identify", await signIdentity(secret, { sub: "first" }));
  await expect(asked).toHaveText(["My private question"]);
  await world.sql`update visitor_sessions set expires_at = now() where tenant_id = (select tenant_id from widgets where id = ${widget.id})`;
  await call("send", "A day later");
  await expect(frame.getByRole("status")).toContainText("Echo: A day later");
  await expect(asked).toHaveText(["My private question", "A day later"]);
  await call("reset");
  await expect(asked).toHaveCount(0);
  await expect.poll(() => page.evaluate(() => localStorage.length)).toBe(0);
});

test("a mailed link is spent by its button, and opens the chat", async ({ page, world }) => {
  const { owner, widget } = await arrange(world);
  const visitor = await createVisitor(owner, widget);
  const email = `${unique("visitor")}@example.com`;
  const { id } = await visitor.chat("Is anyone there?");
  await visitor.must("POST", `/api/conversations/${id}/handoff`, { email });
  await owner.must("POST", `/api/inbox/${id}/messages`, { text: "We are here." });
  const { link } = await world.mailbox.take(email);

  await page.goto(link);
  await page.reload();
  await button(page, "Open my chat").click();
  await expect(lastReply(page)).toContainText("We are here.");
  expect(page.url()).toBe(widget.pageUrl);
  await page.goto(link);
  await button(page, "Open my chat").click();
  await expect(page.getByRole("alert")).toContainText("has been used");
});
