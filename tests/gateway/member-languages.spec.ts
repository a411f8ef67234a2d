import { CATALOGUES } from "@/lib/core/language/catalogues";
import { PROVIDERS } from "@/lib/gateway/providers/schema";
import { button, checkScreen, expect, open, openAs, test } from "../support/browser";
import { chooseLanguage, expectNoEnglish } from "../support/language";
import { addCalls } from "../support/ledger";
import { serveWithOAuth } from "../support/oauth-servers";
import { equipAssistant } from "../support/tools";

const LANGUAGE = "ar";
const { account, api, common, keys, leaving, usage } = CATALOGUES[LANGUAGE];
const NAMES = [
  "Test Account",
  "Acme",
  "General",
  ...Object.values(PROVIDERS).map(({ label }) => label.split("-")[0] ?? ""),
];

test("a member adds, checks and deletes a key in Arabic, and an admin's page stays in English", async ({
  page,
  world,
}) => {
  const agency = await world.createAgency({ name: "Acme" });
  const member = await agency.addMember();
  await chooseLanguage(page, member.origin, LANGUAGE);
  await openAs(page, member, "/settings/providers");
  await button(page, keys.tiles.add.replace("{provider}", "OpenAI")).click();
  await page.getByLabel(keys.form.key).fill("sk-proj-abc…wxyz");
  await button(page, keys.form.submit).click();
  await expect(page.getByText(keys.problems.cutOff)).toBeVisible();
  await expectNoEnglish(page, ...NAMES);

  const key = world.fake.issueKey("openai");
  await page.getByLabel(keys.form.key).fill(key);
  await page.getByLabel(common.name, { exact: true }).fill("Acme");
  await button(page, keys.form.submit).click();
  const card = page.getByRole("group", { name: "OpenAI" });
  await expect(card).toContainText(keys.status.valid);
  world.fake.revoke(key);
  await card.getByRole("button", { name: "Acme" }).click();
  await page.getByRole("menuitem", { name: keys.row.check }).click();
  await expect(card).toContainText(keys.status.invalid);
  await expectNoEnglish(page, ...NAMES, key.slice(-4));
  await card.getByRole("button", { name: "Acme" }).click();
  await page.getByRole("menuitem", { name: common.delete }).click();
  await expect(page.getByText(keys.delete.warning)).toBeVisible();
  await expectNoEnglish(page, ...NAMES, key.slice(-4));

  await openAs(page, agency.owner, "/settings/providers");
  await expect(button(page, "Add OpenAI")).toHaveCSS("direction", "ltr");
  await open(page, `${member.origin}/settings/usage`);
  await expect(page.getByRole("link", { name: "Previous month" })).toBeVisible();
});

test("a member's tokens, usage, connections and data are in Arabic", async ({ page, world }) => {
  const agency = await world.createAgency({ name: "Acme", plan: "unlimited" });
  const member = await agency.addMember();
  await agency.owner.must("PUT", "/api/admin/budgets", { unit: "tokens", amount: 1000, memberId: member.id });
  await agency.owner.must("PUT", "/api/admin/budgets", { unit: "usd", amount: 20, memberId: member.id });
  await addCalls(world, agency, { tokens: 1200, cost: "2.5", memberId: member.id });
  const { url } = await serveWithOAuth(world.mcp);
  await equipAssistant(agency.owner, { name: "Acme", url, signIn: "personal" });

  await chooseLanguage(page, member.origin, LANGUAGE);
  await openAs(page, member, "/settings/api");
  await button(page, api.tokens.new).click();
  await page.getByLabel(common.name, { exact: true }).fill("Acme");
  await page.getByLabel(api.dialog.expires).selectOption("7");
  await expectNoEnglish(page, ...NAMES);
  await button(page, api.dialog.create).click();
  await button(page, common.done).click();
  await expect(page.getByText(api.row.neverUsed)).toBeVisible();
  await expect(page.locator("pre")).toHaveCSS("direction", "ltr");
  await expectNoEnglish(page, ...NAMES);

  await open(page, `${member.origin}/settings/usage`);
  await expect(page.getByRole("progressbar", { name: usage.budgets.member })).toBeVisible();
  await expectNoEnglish(page, ...NAMES);

  await open(page, `${member.origin}/settings/account`);
  await expect(page.getByRole("region", { name: account.connections.title })).toContainText(
    account.connections.notConnected,
  );

  await open(page, `${member.origin}/settings/data`);
  await button(page, leaving.delete.button).click();
  await page.getByRole("dialog").locator("[type=password]").fill("not the password");
  await button(page, leaving.delete.confirm).click();
  await expect(page.getByRole("dialog").getByRole("alert")).toBeVisible();
  await expectNoEnglish(page, ...NAMES);
});

test("a client reads their statement and adds a key by link in Arabic", async ({ page, world }) => {
  const agency = await world.createAgency({ plan: "unlimited" });
  const { owner } = agency;
  const client = await agency.addClient({ name: "Acme", brand: { name: "Acme" } });
  const manager = await client.addMember("manager");
  const workspaceId = client.id;
  await owner.must("PATCH", "/api/admin/member-policy", { isAssistantOnly: true });
  await owner.must("PUT", "/api/admin/reports/fees", {
    workspaceId,
    currency: "EUR",
    rate: 0.8125,
    monthlyFee: 1200,
    seatFee: 7.5,
  });
  await addCalls(world, agency, { workspaceId, cost: "10" });
  await addCalls(world, agency, { workspaceId, model: "custom-local/llama3.2", cost: null, count: 2 });

  await chooseLanguage(page, manager.origin, LANGUAGE);
  await openAs(page, manager, `/statements/${workspaceId}`);
  await expect(page.getByRole("rowheader", { name: usage.statement.lines.usage })).toBeVisible();
  await expectNoEnglish(page, "Acme", "EUR");
  await checkScreen(page, "statement-arabic");

  await open(page, (await owner.must("POST", "/api/admin/key-links", { workspaceId })).url);
  await page.getByLabel(keys.form.provider).selectOption("bedrock");
  await page.getByLabel(keys.form.key).fill("ABSK0123456789");
  await page.getByLabel(keys.fields.region.label).fill("nowhere");
  await button(page, keys.form.submit).click();
  await expect(page.getByText(keys.errors.badRegion)).toBeVisible();
  await expectNoEnglish(page, ...NAMES);
});
