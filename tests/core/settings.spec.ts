import { checkScreen, expect, open, openAs, test } from "../support/browser";

test("a page that fails keeps the sidebar, and loads when tried again", async ({ page, world }) => {
  const { owner } = await world.createAgency();
  await openAs(page, owner, "/settings/account");
  await world.sql`alter table budgets rename to budgets_away`;
  try {
    await page.getByText("Spending").click();
    await page.getByRole("link", { name: "Budgets" }).click();
    await expect(page.getByRole("heading", { name: "This page did not load" })).toBeVisible();
  } finally {
    await world.sql`alter table budgets_away rename to budgets`;
  }
  await expect(page.getByRole("link", { name: "Back to chat" })).toBeVisible();
  await checkScreen(page, "page-error");
  await page.getByRole("button", { name: "Try again" }).click();
  await expect(page.getByText("No budgets yet")).toBeVisible();
});

test("the owner's menu fits a window of 800 px, whichever group is open", async ({ page, world }) => {
  const { owner } = await world.createAgency();
  await openAs(page, owner, "/settings");
  const groups = page.getByRole("navigation").locator("summary");
  await expect(groups).toHaveText(["Clients", "Assistants", "Website", "Providers", "Spending", "Site", "Account"]);
  for (const group of await groups.all()) {
    await group.click();
    const links = page.locator("details[open] a");
    for (const row of [groups.first(), groups.last(), links.last()]) await expect(row).toBeInViewport({ ratio: 1 });
  }
});

test("a chosen theme is kept, and ticked in the menu", async ({ page, world }) => {
  const { owner } = await world.createAgency();
  await openAs(page, owner);
  const account = page.getByRole("button", { name: /^Account:/ });
  const ticked = page.getByRole("menuitemradio", { checked: true });
  await account.click();
  await expect(ticked).toHaveText("Match the system");
  await page.getByRole("menuitemradio", { name: "Dark" }).click();
  await open(page, owner.origin);
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
  await account.click();
  await expect(ticked).toHaveText("Dark");
});

test("an unknown page is a branded 404", async ({ page, world }) => {
  const { stranger, name } = await world.createAgency();
  await open(page, `${stranger.origin}/nowhere`);
  await expect(page.getByRole("link", { name: `Go to ${name}` })).toBeVisible();
  await checkScreen(page, "not-found");
});
