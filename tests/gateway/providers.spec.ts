import type { Page } from "@playwright/test";
import { checkScreen, expect, lastReply, open, openAs, reload, say, test } from "../support/browser";

const save = (page: Page) => page.getByRole("button", { name: "Check and save" }).click();

test("⌘K leads to Providers, where keys are listed, flagged, switched and deleted", async ({ page, world }) => {
  const { owner } = await world.createAgency();
  const main = await world.addKey(owner, "openai", { body: { keyName: "Production", validate: true } });
  await world.addKey(owner, "anthropic", { behaviour: { fail: "no_credit" }, body: { keyName: "Spare" } });
  await world.addKey(owner, "compatible");
  await owner.chat("hello");
  await owner.chat("hello", { model: "anthropic/claude-opus-5" });

  await openAs(page, owner);
  await page.keyboard.press("ControlOrMeta+k");
  await expect(page.getByRole("option").first()).toHaveText("New chat");
  await expect(page.getByRole("group", { name: "Recent chats" })).toBeInViewport();
  await checkScreen(page, "command-menu");
  await page.keyboard.type("provid");
  await page.keyboard.press("Enter");
  const card = page.getByRole("group", { name: "OpenAI" });
  await expect(card).toContainText("Chats use the key “Production”");
  await expect(card).toContainText(/Added .* Used once, last on/);
  await expect(page.getByRole("group", { name: "Anthropic" })).toContainText("Out of credit");
  await checkScreen(page, "providers");

  await card.getByRole("switch").click();
  await expect(card).toContainText("No active key");
  world.fake.revoke(main.key);
  await card.getByRole("button", { name: "Options for Production" }).click();
  await page.getByRole("menuitem", { name: "Check now" }).click();
  await expect(page.getByText("OpenAI rejected the key")).toBeVisible();
  await card.getByRole("button", { name: "Options for Production" }).click();
  await page.getByRole("menuitem", { name: "Delete" }).click();
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(card.getByRole("button", { name: "Options for Production" })).toBeFocused();
  await page.keyboard.press("Enter");
  await page.getByRole("menuitem", { name: "Delete" }).click();
  await page.route("**/api/admin/api-keys/*", (route) => route.abort(), { times: 1 });
  await page.getByRole("button", { name: "Delete key" }).click();
  await expect(page.getByRole("dialog")).toContainText("The server could not be reached.");
  await checkScreen(page, "delete-key-failed");
  await page.getByRole("button", { name: "Delete key" }).click();
  await expect(page.getByText("Production is deleted.")).toBeVisible();
  await expect(card).toHaveCount(0);
  expect(await owner.must("GET", "/api/admin/api-keys")).toHaveLength(2);
});

test("the form catches a wrong key before sending it, and asks for what a provider needs", async ({ page, world }) => {
  const { owner } = await world.createAgency();
  await openAs(page, owner, "/settings/providers");
  const posts: string[] = [];
  page.on("request", (request) => request.method() === "POST" && posts.push(request.url()));

  await page.getByRole("button", { name: "Add OpenAI", exact: true }).click();
  await page.getByLabel("API key").fill(world.fake.issueKey("anthropic"));
  await save(page);
  await expect(page.getByText("This looks like a key for Anthropic, not OpenAI.")).toBeVisible();
  await page.getByLabel("API key").fill(world.fake.issueKey("openai", { value: "new-shape-0123456789" }));
  await save(page);
  await expect(page.getByText("OpenAI keys start with sk-")).toBeVisible();
  expect(posts).toEqual([]);
  await page.getByRole("button", { name: "Save anyway" }).click();
  await expect(page.getByRole("group", { name: "OpenAI" })).toContainText("Working");

  await page.getByRole("button", { name: "Add Anthropic" }).click();
  await page
    .getByLabel("API key")
    .fill(world.fake.issueKey("anthropic", { value: "sk-ant-api03-0123456789", needsWorkspaceId: "wrkspc_01" }));
  await expect(page.getByLabel("Anthropic workspace id")).toHaveCount(0);
  await save(page);
  await page.getByLabel("Anthropic workspace id").fill("wrkspc_01");
  await save(page);
  await expect(page.getByRole("group", { name: "Anthropic" })).toContainText("Working");

  await page.getByRole("button", { name: "Add Azure OpenAI" }).click();
  await page.getByLabel("API key").fill(world.fake.issueKey("azure"));
  await page.getByLabel("Endpoint").fill("my-resource");
  await page.getByLabel("Deployment names").fill("gpt-4o");
  await save(page);
  await expect(page.getByLabel("Deployment names")).toHaveAccessibleDescription(/no deployment named "gpt-4o"/);
  await checkScreen(page, "add-azure-key");
});

test("a client adds a workspace key through a link that works once", async ({ page, world }) => {
  const { owner } = await world.createAgency();
  const key = world.fake.issueKey("groq");
  await openAs(page, owner, "/settings/providers");
  await page.getByRole("button", { name: "Create link" }).click();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();

  await page.context().clearCookies();
  await open(page, link);
  await page.getByLabel("Provider").selectOption("Groq");
  await page.getByLabel("API key").fill(key);
  await checkScreen(page, "key-link");
  await save(page);
  await expect(page.getByText(`ending in ${key.slice(-4)}, is saved`)).toBeVisible();
  await reload(page);
  await expect(page.getByRole("heading", { name: "This link has been used or has expired" })).toBeVisible();
  expect(await owner.must("GET", "/api/admin/api-keys")).toMatchObject([{ scope: "workspace", provider: "groq" }]);
});

test("an admin names a model and gives it a fallback, and a member sees only the name", async ({ page, world }) => {
  const agency = await world.createAgency();
  await world.addKey(agency.owner, "openai", { behaviour: { fail: "overloaded" } });
  await world.addKey(agency.owner, "anthropic", { behaviour: { text: "The stand-in speaks." } });
  await openAs(page, agency.owner, "/settings/models");
  await page.getByRole("button", { name: "Allow a model" }).click();
  await page
    .getByRole("option", { name: /^gpt-5\.5/ })
    .first()
    .click();
  await page.getByLabel(/Display name for/).fill("House Fast");
  await page.getByRole("button", { name: "Save the list" }).click();
  await expect(page.getByRole("button", { name: "Save the list" })).toHaveCount(0);
  await page.getByRole("button", { name: "Add a fallback" }).click();
  await page.getByRole("option", { name: /claude-opus-5/ }).click();
  await expect(page.getByRole("button", { name: /Remove .* from the fallbacks/ })).toBeVisible();
  await checkScreen(page, "models");

  await openAs(page, await agency.addMember());
  await expect(page.getByRole("button", { name: "Model: House Fast" })).toBeVisible();
  await say(page, "Anyone there?");
  await expect(lastReply(page)).toContainText("The stand-in speaks.");
  await expect(page.locator("body")).not.toContainText(/openai|gpt|claude|anthropic/i);
});
