import { extractText } from "unpdf";
import { checkScreen, expect, open, openAs, test } from "../support/browser";
import { addCalls } from "../support/ledger";

test("an admin reads a month, prints a statement and dismisses an alert", async ({ page, world }) => {
  test.slow();
  const agency = await world.createAgency({ plan: "pro", name: "Acme Assistant", primaryColor: "#0f766e" });
  const { owner } = agency;
  for (const day of [2, 3, 9, 20])
    await addCalls(world, agency, {
      count: day,
      tokens: 9000,
      cost: "0.5",
      cached: { tokens: 6000, saving: "0.25" },
      at: new Date(Date.UTC(2026, 2, day)),
    });
  await addCalls(world, agency, {
    model: "custom-local/llama3.2",
    cost: null,
    isEstimate: true,
    at: new Date("2026-03-09"),
  });
  await openAs(page, owner, "/settings/usage?month=2026-04");
  await expect(page.getByText("No usage in April 2026")).toBeVisible();
  await page.getByRole("link", { name: "Previous month" }).click();
  await expect(page.locator(".recharts-bar-rectangle path")).toHaveCount(4);
  await page.getByLabel("Break down").selectOption("By model");
  await expect(page.getByRole("row", { name: /llama3.2/ })).toContainText("≈ 100Unknown");
  await expect(page.getByText(/Caching saved \$8\.50\..* 204,000 of 306,100 input tokens/)).toBeVisible();
  await checkScreen(page, "usage");

  await open(page, `${owner.origin}/settings/earnings?month=2026-03`);
  await page.getByRole("link", { name: /^Statement for/ }).click();
  await expect(page.getByRole("heading", { name: /^Statement for/ })).toBeVisible();
  await page.getByRole("button", { name: "Markup: 0%" }).click();
  await page.getByLabel("Percent").fill("20,0 %");
  await page.getByRole("button", { name: "Save markup" }).click();
  await expect(page.getByRole("row", { name: /^Total/ })).toContainText("$17.00*$3.40*$20.40*");
  await checkScreen(page, "statement");
  await page.getByRole("link", { name: "Client's copy" }).click();
  await expect(page.getByText("Provider cost")).toBeHidden();
  const pdf = await page.pdf({ path: test.info().outputPath("statement.pdf") });
  const { text, totalPages } = await extractText(new Uint8Array(pdf), { mergePages: true });
  expect(totalPages).toBe(1);
  expect(text).toMatch(/Acme Assistant.*March 2026.*\$20\.40/s);
  expect(text).not.toMatch(/17\.00|Markup|Print/);

  await owner.must("PUT", "/api/admin/budgets", { unit: "tokens", amount: 120 });
  await addCalls(world, agency);
  await world.sql`select raise_alerts()`;
  await open(page, owner.origin);
  await page.getByRole("link", { name: "1 alert" }).click();
  await expect(page.getByText("100 of 120 tokens spent")).toBeVisible();
  await checkScreen(page, "alerts");
  await page.getByRole("button", { name: /^Dismiss/ }).click();
  await expect(page.getByText("No alerts")).toBeVisible();
  await expect(page.getByRole("link", { name: "1 alert" })).toBeHidden();

  await openAs(page, await agency.addMember(), "/settings/usage");
  await checkScreen(page, "my-usage");
  await openAs(page, world.operator, "/settings/margins");
  await checkScreen(page, "margins");
});
