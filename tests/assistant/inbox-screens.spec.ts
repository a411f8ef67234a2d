import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { button, checkScreen, expect, openAs, PHONE, reload, test } from "../support/browser";
import { createVisitor, createWidget } from "../support/widgets";
import type { World } from "../support/world";

async function createShop(world: World) {
  const agency = await world.createAgency({ plan: "unlimited" });
  const { key } = await world.addKey(agency.owner);
  const client = await agency.addClient({ name: "Corner Bakery" });
  const widget = await createWidget(agency.owner, { workspaceId: client.id, name: "Shop website" });
  async function ask(text: string) {
    world.fake.script(key, { text: "We bake **every morning**, but I cannot see your order." });
    const visitor = await createVisitor(client.stranger, widget);
    const { id: chatId } = await visitor.chat(text);
    return Object.assign(visitor, { chatId, path: `/api/conversations/${chatId}` });
  }
  return { owner: agency.owner, client, ask };
}

const replyBox = (page: Page) => page.getByRole("textbox", { name: "Your reply" });

test("a manager sees who waits, replies, and hands the chat back", async ({ page, world }) => {
  const { client, ask } = await createShop(world);
  await ask("Do you open on Sundays?");
  const visitor = await ask(`Where is my <b>order</b>?${"\nA long list".repeat(40)}`);
  await visitor.must("POST", `${visitor.path}/handoff`, { email: "buyer@example.com" });
  const manager = await client.addMember("manager");
  await openAs(page, manager);
  await page.getByRole("link", { name: "1 chat waiting" }).click();
  const rows = page.getByRole("list", { name: "Chats" }).getByRole("link");
  await expect(rows).toHaveCount(1);
  await rows.click();
  const log = page.getByRole("log");
  await expect(log).toContainText("Where is my <b>order</b>?");

  await replyBox(page).fill("It leaves **today**.");
  await reload(page);
  await expect(replyBox(page)).toHaveValue("It leaves **today**.");

  // The server gets the first try, and its answer is lost.
  await page.route(
    "**/messages",
    async (route) => {
      await manager.must("POST", `/api/inbox/${visitor.chatId}/messages`, route.request().postDataJSON());
      await route.abort();
    },
    { times: 1 },
  );
  await replyBox(page).press("Enter");
  await expect(page.getByRole("alert").filter({ hasText: "could not be reached" })).toBeVisible();
  await log.evaluate((element) => element.scrollTo({ top: -element.scrollHeight }));
  await replyBox(page).press("Enter");
  await expect(replyBox(page)).toHaveValue("");
  await expect(log.getByText("It leaves today.")).toHaveCount(1);
  await expect(log.getByText("It leaves today.")).toBeInViewport();
  await expect(page.getByRole("link", { name: "1 chat waiting" })).toBeHidden();

  await visitor.chat("Thank you! Will it come before noon?", { id: visitor.chatId });
  await expect(log).toContainText("before noon");
  await button(page, "All chats").click();
  await expect(rows).toHaveCount(2);
  await checkScreen(page, "inbox");

  await button(page, "Hand back").click();
  await expect(button(page, "Take over")).toBeVisible();
  expect((await visitor.must("GET", visitor.path)).handling.handler).toBe("assistant");

  await page.setViewportSize(PHONE);
  await expect(rows.first()).toBeHidden();
  await button(page, "Back to the inbox").click();
  await rows.last().click();
  await button(page, "More for this chat").click();
  await page.getByRole("menuitem", { name: "Delete chat" }).click();
  await button(page, "Delete").click();
  await expect(rows).toHaveCount(1);
  await page.goBack();
  await expect(page.getByText("This chat is not here")).toBeVisible();
});

test("an admin exports leads, then finds a person and erases them", async ({ page, world }) => {
  const { owner, client, ask } = await createShop(world);
  const visitor = await ask("Can I order a cake for Friday?");
  const lead = { name: "Café on the square", email: "cafe@example.com", phone: "555 0100", consent: true };
  await visitor.must("POST", "/api/visitor/lead", { ...lead, pageUrl: "https://example.com/cakes" });
  async function save(name: string) {
    const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
    return readFileSync(await download.path(), "utf8");
  }

  await openAs(page, owner, "/settings/leads");
  await expect(page.getByRole("link", { name: lead.email })).toHaveAttribute("href", `mailto:${lead.email}`);
  await checkScreen(page, "leads");
  expect(await save("Export CSV")).toContain(lead.email);

  await page.getByRole("link", { name: "Visitors' data" }).click();
  await page.getByLabel("Email address or customer id").fill("Cafe@Example.com");
  await button(page, "Find").click();
  await expect(page.getByText("1 chat and 1 lead")).toBeVisible();
  await checkScreen(page, "visitor-data");
  expect(await save("Export")).toContain("visitors.json");

  await world.sql`update visitors set active_at = now() - interval '40 days' where workspace_id = ${client.id}`;
  await page.getByRole("combobox", { name: "Client" }).selectOption(client.id);
  await page.getByLabel("Erase visitors after (days)").fill("30");
  await button(page, "Save").click();
  await expect(page.getByRole("dialog")).toContainText("1 visitor would be erased");
  await button(page, "Erase idle visitors").click();
  await expect(page.getByText("Visitors are now kept for 30 days.")).toBeVisible();

  await button(page, "Erase").click();
  await page.getByRole("dialog").getByRole("button", { name: "Erase" }).click();
  await expect(page.getByText("Nothing is kept under Cafe@Example.com.")).toBeVisible();
  await page.getByRole("link", { name: "Leads" }).click();
  await expect(page.getByText("No leads yet")).toBeVisible();
});
