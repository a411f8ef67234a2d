// A window whose picture of the server is out of date, or whose request is slow or refused.
import type { Page } from "@playwright/test";
import { button, checkScreen, expect, lastReply, openAs, say, test } from "../support/browser";
import type { World } from "../support/world";

const sent = (page: Page) => page.getByRole("article", { name: "Your message" });

async function exchange(page: Page, text: string) {
  await say(page, text);
  await expect(lastReply(page)).toContainText(`Echo: ${text}`);
  await expect(lastReply(page)).toHaveAttribute("aria-busy", "false");
}

async function beginChat(page: Page, world: World) {
  const { owner } = await world.createAgency();
  const { key } = await world.addKey(owner);
  await openAs(page, owner);
  await exchange(page, "one");
  return { owner, key, id: page.url().split("/c/")[1] as string };
}

test("a tab keeps to the workspace that it names after a switch elsewhere", async ({ page, world }) => {
  const { owner } = await world.createAgency();
  async function addClient(name: string) {
    const { id: workspaceId } = await owner.must("POST", "/api/admin/workspaces", { name });
    const { key } = await world.addKey(owner, "openai", { body: { workspaceId, keyName: name } });
    const chats = () => world.fake.requests(key).filter(({ kind }) => kind === "chat");
    return { chats, switchTo: () => owner.must("PUT", "/api/me/workspace", { workspaceId }) };
  }
  const [alpha, beta] = [await addClient("Alpha"), await addClient("Beta")];
  await alpha.switchTo();
  await openAs(page, owner);
  await beta.switchTo();
  await owner.chat("For Beta");

  await exchange(page, "For Alpha");
  await expect(page.locator('a[href^="/c/"]')).toHaveText([/For Alpha/]);
  expect(JSON.stringify(alpha.chats())).toContain("For Alpha");
  expect(JSON.stringify(beta.chats())).not.toContain("For Alpha");
});

test("a message goes after the turns made elsewhere, which then appear", async ({ page, world }) => {
  const { owner, id } = await beginChat(page, world);
  await owner.chat("from a phone", { id });
  await exchange(page, "from the desk");
  await expect(sent(page)).toHaveText(["one", "from a phone", "from the desk"]);
});

test("Stop holds while the message is still on its way", async ({ page, world }) => {
  const { key } = await beginChat(page, world);
  await expect.poll(() => world.fake.requests(key).filter(({ kind }) => kind === "chat")).toHaveLength(2);
  world.fake.script(key, { text: "one two three", holdAfter: { tokens: 2, until: new Promise(() => {}) } });
  const stopAnswered = page.waitForResponse("**/stop");
  await page.route("**/api/chat", (route) => stopAnswered.then(() => route.continue()));
  await say(page, "Count");
  await button(page, "Stop").click();
  await expect(lastReply(page)).toContainText("Stopped");
});

test("a refused edit goes back to its editor, and is still an edit", async ({ page, world }) => {
  const { owner } = await beginChat(page, world);
  await exchange(page, "two");
  const budget = await owner.must("PUT", "/api/admin/budgets", { unit: "tokens", amount: 0 });
  await button(page, "Edit").first().click();
  await page.getByLabel("Edit your message").fill("one, edited");
  await button(page, "Save and send").click();
  await expect(page.getByRole("link", { name: "Open Budgets" })).toBeVisible();
  await expect(page.getByLabel("Edit your message")).toHaveValue("one, edited");
  await expect(page.getByRole("textbox", { name: "Message", exact: true })).toHaveValue("");
  await checkScreen(page, "edit-refused");

  await owner.must("DELETE", `/api/admin/budgets/${budget.id}`);
  await button(page, "Save and send").click();
  await expect(sent(page)).toHaveText(["one, edited"]);
  await expect(button(page, "Previous version")).toBeEnabled();
});

test("a chat that was deleted elsewhere says so, and keeps what was typed", async ({ page, world }) => {
  const { owner, id } = await beginChat(page, world);
  await owner.must("DELETE", `/api/conversations/${id}`);
  await say(page, "two");
  await expect(page.getByText("This chat was deleted.")).toBeVisible();
  await expect(sent(page)).toHaveCount(0);
  await checkScreen(page, "chat-deleted");
  await button(page, "Send").click();
  await expect(lastReply(page)).toContainText("Echo: two");
  await expect(sent(page)).toHaveText(["two"]);
});

test("a reply that has ended frees the composer, however late its connection closes", async ({ page, world }) => {
  await page.addInitScript(() => {
    const { fetch } = window;
    window.fetch = async (url, options) => {
      const response = await fetch(url, options);
      if (url !== "/api/chat") return response;
      return new Response(response.body?.pipeThrough(new TransformStream(), { preventClose: true }), response);
    };
  });
  await beginChat(page, world);
  await page.getByRole("textbox", { name: "Message", exact: true }).press("ArrowUp");
  await expect(page.getByLabel("Edit your message")).toBeFocused();
});

test("Retry after a lost connection goes after the turns made elsewhere", async ({ page, world }) => {
  const { owner, id } = await beginChat(page, world);
  await page.route("**/api/chat", (route) => route.abort(), { times: 1 });
  await say(page, "from the desk");
  await owner.chat("from a phone", { id });
  await button(page, "Retry").click();
  await expect(sent(page)).toHaveText(["one", "from a phone", "from the desk"]);
});
