import { button, checkScreen, expect, lastReply, open, openAs, say, test, untilLive } from "../support/browser";
import { addCalls } from "../support/ledger";
import { signInAt, unique } from "../support/world";

test("a client is made from a copy, and is set up, viewed and deleted on its own page", async ({ page, world }) => {
  test.slow();
  const agency = await world.createAgency();
  const { owner } = agency;
  await world.addKey(owner);
  const model = await agency.addClient({ name: "Corner Bakery" });
  await owner.must("PUT", "/api/admin/prompt", { workspaceId: model.id, prompt: "Answer in rhyme." });
  const slug = unique("harbour");
  const tab = (name: string) =>
    page.getByRole("navigation", { name: "Harbour Dental" }).getByRole("link", { name }).click();

  await openAs(page, owner, "/settings/workspaces");
  await expect(page).toHaveURL(/settings\/clients$/);
  await checkScreen(page, "clients");
  await button(page, "New client").click();
  await page.getByLabel("Client's name").fill("Harbour Dental");
  await page.getByLabel("Address").fill(model.slug);
  await page.getByLabel("Colour", { exact: true }).fill("#087f5b");
  await page.getByLabel("Start from").selectOption("A copy of Corner Bakery");
  await button(page, "Create client").click();
  await expect(page.getByText("is taken")).toBeVisible();
  await checkScreen(page, "new-client");
  await page.getByLabel("Address").fill(slug);
  await button(page, "Create client").click();
  await expect(page.getByLabel("Instructions")).toHaveValue("Answer in rhyme.");
  await checkScreen(page, "client-prompt");
  const workspaceId = page.url().split("/").at(-2) as string;

  const member = await agency.addMember("member", { workspaceId });
  await tab("People");
  await page.getByLabel(`Role of ${member.email}`).selectOption("Manager");
  await expect(page.getByText("is now a manager")).toBeVisible();
  await checkScreen(page, "client-people");

  await tab("Site");
  await page.getByLabel("Welcome text").fill("Open wide");
  await tab("Keys");
  await page.getByRole("button", { name: "Add Groq" }).click();
  await page.getByLabel("API key").fill(world.fake.issueKey("groq"));
  await button(page, "Check and save").click();
  await expect(page.getByRole("group", { name: "Groq" })).toContainText("Workspace Harbour Dental");
  await checkScreen(page, "client-keys");
  await tab("Site");
  await expect(page.getByLabel("Welcome text")).toHaveValue("Open wide");
  await checkScreen(page, "client-site");
  await button(page, "Save").click();
  await expect(page.getByText("Not saved yet")).toBeHidden();
  await button(page, "Save").scrollIntoViewIfNeeded();
  await checkScreen(page, "client-brand");

  await addCalls(world, agency, { workspaceId, count: 40, tokens: 25_000, cost: "0.25" });
  await tab("Spending");
  await button(page, "Fees and currency").click();
  await page.getByLabel("Currency").selectOption("EUR");
  await page.getByLabel("One US dollar in EUR").fill("0,9");
  await page.getByLabel("Monthly fee").fill("149,00 €");
  await page.getByLabel("Fee for each seat").fill("12");
  await checkScreen(page, "client-fees");
  await button(page, "Save fees").click();
  await button(page, "New budget").click();
  await page.getByLabel("For", { exact: true }).selectOption("Each member of Harbour Dental");
  await page.getByLabel("Amount a month").fill("20");
  await button(page, "Save budget").click();
  await expect(page.getByRole("region", { name: "Budgets" })).toContainText("$20.00 a month");
  await expect(page.getByRole("row", { name: /^Total/ })).toContainText("€170.00");
  await checkScreen(page, "client-spending");

  const [site] = await Promise.all([page.context().waitForEvent("page"), button(page, "View as this client").click()]);
  await expect(site.getByRole("heading", { name: "Open wide" })).toBeVisible();
  await untilLive(site);
  await say(site, "Hello");
  await expect(lastReply(site)).toContainText("Echo: Hello");
  await checkScreen(site, "preview");
  await button(site, "End preview").click();
  await expect(site).toHaveURL(`http://${slug}.localhost:${world.port}/sign-in`);
  await site.close();

  await button(page, "More for Harbour Dental").click();
  await page.getByRole("menuitem", { name: "Delete" }).click();
  await checkScreen(page, "delete-client");
  await button(page, "Delete").click();
  await expect(page).toHaveURL(/settings\/clients$/);
  await open(page, `${owner.origin}/settings/earnings`);
  await expect(page.getByRole("row", { name: /Harbour Dental/ })).toContainText("Deleted");
  await checkScreen(page, "earnings");
  await page.getByRole("link", { name: "Statement for Harbour Dental" }).click();
  await page.getByRole("link", { name: "Internal copy" }).click();
  await expect(page.getByRole("link", { name: "Internal copy" })).toHaveAttribute("aria-current", "page");
  await checkScreen(page, "statement-with-fees");
  await page.setViewportSize({ width: 375, height: 740 });
  const charge = page.getByRole("columnheader", { name: "Charge" });
  await expect(charge).toBeHidden();
  await expect(page.getByRole("row", { name: /^Total/ })).toHaveAccessibleName(/Calls 43 .* Charge €170\.00/);
  await page.emulateMedia({ media: "print" });
  await expect(charge).toBeVisible();
  await page.emulateMedia({ media: null });

  await openAs(page, await signInAt(member, agency.hostname));
  await expect(page.getByText("You are in no workspace")).toBeVisible();
  await checkScreen(page, "no-workspace");
});

test("a workspace that is given an address opens its site under its own name", async ({ page, world }) => {
  const agency = await world.createAgency();
  await agency.owner.must("PATCH", "/api/admin/branding", { welcomeText: `Welcome to ${agency.name}` });
  const { id } = await agency.owner.must("POST", "/api/admin/workspaces", { name: "Corner Bakery" });
  await openAs(page, agency.owner, `/settings/clients/${id}/site`);
  await page.getByLabel("Address").fill(unique("bakery"));
  await button(page, "Save address").click();
  await expect(page.getByLabel("Product name")).toHaveValue("Corner Bakery");
  await expect(page.getByLabel("Welcome text")).toHaveValue("");
});

test("a member whom a budget stops is given the support address, and shown the budget", async ({ page, world }) => {
  const agency = await world.createAgency();
  const { owner } = agency;
  await world.addKey(owner);
  const client = await agency.addClient();
  await owner.must("PATCH", "/api/admin/branding", { workspaceId: client.id, supportEmail: "it@client.test" });
  await owner.must("PUT", "/api/admin/budgets", { workspaceId: client.id, unit: "usd", amount: 1 });
  await addCalls(world, agency, { workspaceId: client.id, cost: "1" });
  await openAs(page, owner, "/settings/access");
  await page.getByRole("switch", { name: /only the assistant's name/ }).click();
  await expect(page.getByRole("switch", { name: /use the API/ })).not.toBeChecked();
  const personalKeys = page.getByRole("switch", { name: "Members may use their own keys" });
  await expect(personalKeys).not.toBeChecked();
  await checkScreen(page, "what-clients-see");
  await personalKeys.click();
  await expect(personalKeys).toBeChecked();

  await openAs(page, await client.addMember());
  await say(page, "Hello");
  await expect(page.getByText("For help, contact it@client.test.")).toBeVisible();
  await checkScreen(page, "member-refused");
  await page.getByRole("link", { name: "See the budget" }).click();
  await expect(page.getByRole("listitem").filter({ hasText: "Your workspace's budget" })).toContainText("Spent");
  await checkScreen(page, "member-budget");
});
