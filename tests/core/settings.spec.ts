import { checkScreen, expect, open, openAs, test } from "../support/browser";

test("a brand is previewed as it is typed, and shows everywhere once saved", async ({ page, world }) => {
  const { owner } = await world.createAgency();
  await openAs(page, owner, "/settings/brand");
  await page.getByLabel("Product name").fill("<b>Lemon</b> & Co");
  await page.getByLabel("Colour", { exact: true }).fill("FFF9B0");
  await expect(page.getByRole("img", { name: /preview/ })).toContainText("<b>Lemon</b> & Co");
  await page.getByRole("button", { name: "Save", exact: true }).click();
  await expect(page).toHaveTitle("Brand · <b>Lemon</b> & Co");
  await expect(page.getByRole("button", { name: "Save", exact: true })).toHaveCSS(
    "background-color",
    "rgb(255, 249, 176)",
  );
  await checkScreen(page, "brand");

  const wordmark =
    '<svg xmlns="http://www.w3.org/2000/svg" width="600" height="100"><rect width="600" height="100" rx="20" fill="teal"/></svg>';
  const slot = page.getByRole("group", { name: "Logo", exact: true });
  await slot
    .locator("input")
    .setInputFiles({ name: "logo.svg", mimeType: "image/svg+xml", buffer: Buffer.from(wordmark) });
  const logo = page.getByRole("navigation").getByRole("img", { name: "<b>Lemon</b> & Co" });
  await expect.poll(async () => (await logo.boundingBox())?.width).toBe(28 * 6);
});

test("a published system prompt goes with the next message", async ({ page, world }) => {
  const { owner } = await world.createAgency();
  const { key } = await world.addKey(owner);
  await openAs(page, owner, "/settings/prompt");
  await page.getByLabel("Instructions").fill("Answer like a lighthouse keeper.");
  const saving = Promise.withResolvers<void>();
  await page.route("**/api/**", (route) => saving.promise.then(() => route.continue()));
  await page.getByRole("button", { name: "Publish", exact: true }).click();
  await expect(page.getByLabel("Instructions")).not.toBeEditable();
  saving.resolve();
  await expect(page.getByText("Version 1 is live.")).toBeVisible();
  await checkScreen(page, "prompt");
  await owner.chat("hello");
  expect(world.fake.requests(key).at(-1)?.system).toBe("Answer like a lighthouse keeper.");
});

test("the operator finds an agency and changes its plan", async ({ page, world }) => {
  const agency = await world.createAgency();
  await openAs(page, world.operator, "/settings/agencies");
  await checkScreen(page, "agencies");
  await page.getByRole("searchbox").fill(agency.slug);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("main").getByRole("listitem")).toHaveCount(1);
  await page.getByLabel(`Plan of ${agency.name}`).selectOption("Pro");
  await expect(page.getByLabel(`Plan of ${agency.name}`)).toHaveValue("pro");
});

test("a page that fails keeps the sidebar, and loads when tried again", async ({ page, world }) => {
  const { owner } = await world.createAgency();
  await openAs(page, owner, "/settings/account");
  await world.sql`alter table budgets rename to budgets_away`;
  try {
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
  const { visitor, name } = await world.createAgency();
  await open(page, `${visitor.origin}/nowhere`);
  await expect(page.getByRole("link", { name: `Go to ${name}` })).toBeVisible();
  await checkScreen(page, "not-found");
});
