import { checkScreen, expect, lastReply, open, openAs, say, test } from "../support/browser";

test("an admin sets a budget, runs into it, and raises it", async ({ page, world }) => {
  const agency = await world.createAgency({ plan: "pro", name: "Acme Assistant" });
  const { owner } = agency;
  await world.addKey(owner, "openai", { behaviour: { tokens: 200 } });
  await openAs(page, owner, "/settings/budgets");
  await expect(page.getByText("No budgets yet")).toBeVisible();
  await page.getByRole("button", { name: "New budget" }).click();
  await page.getByLabel("In", { exact: true }).selectOption("Tokens");
  await page.getByLabel("Amount a month").fill("150");
  await checkScreen(page, "budget-dialog");
  await page.getByRole("button", { name: "Save budget" }).click();
  await expect(page.getByText("0 of 150 tokens")).toBeVisible();
  await owner.must("PUT", "/api/admin/budgets", { unit: "usd", amount: 25, memberId: owner.id });

  await open(page, owner.origin);
  await say(page, "Hello");
  await expect(lastReply(page)).toContainText("cut short to stay within this site's monthly budget");
  await say(page, "Go on");
  await expect(page.getByRole("link", { name: "Open Budgets" })).toBeVisible();
  await expect(page.getByRole("textbox", { name: "Message" })).toHaveValue("Go on");
  await page.getByRole("link", { name: "Open Budgets" }).click();
  await expect(page.getByRole("progressbar", { name: agency.name })).toHaveAttribute("aria-valuenow", "71");
  await checkScreen(page, "budgets");

  await page.getByRole("button", { name: /^Change the token budget/ }).click();
  await page.getByLabel("Amount a month").fill("5000");
  await page.keyboard.press("Enter");
  await expect(page.getByText("107 of 5,000 tokens")).toBeVisible();

  const amount = page.getByLabel("Amount a month");
  const changeDollars = page.getByRole("button", { name: /^Change the dollar budget/ });
  await changeDollars.click();
  await amount.fill("12,50 €");
  await page.keyboard.press("Enter");
  await expect(page.getByText("This is in US dollars, not in €.")).toBeVisible();
  await amount.fill("1,125");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("alert").getByText("Which do you mean?")).toBeVisible();
  await checkScreen(page, "budget-in-doubt");
  await page.getByRole("button", { name: "$1.125" }).click();
  await page.keyboard.press("Enter");
  await expect(page.getByText("of $1.13")).toBeVisible();
  // What was stored is not asked about again.
  await changeDollars.click();
  await expect(amount).toHaveValue("1.125");
  await page.getByRole("button", { name: "Save budget" }).click();
  await expect(amount).toBeHidden();
  expect((await owner.get("/api/admin/budgets")).text).toContain('"amount":1.125');
  await changeDollars.click();
  await amount.clear();
  await amount.pressSequentially("12,50");
  await expect(page.getByText("Read as $12.50")).toBeVisible();
  await page.keyboard.press("Enter");
  await expect(page.getByText("of $12.50")).toBeVisible();

  await page.getByRole("button", { name: /^Remove the dollar budget/ }).click();
  await page.getByRole("button", { name: "Remove", exact: true }).click();
  await expect(page.getByText("of $12.50")).toBeHidden();
});

test("a model seen without a price is given one", async ({ page, world }) => {
  const { owner } = await world.createAgency();
  await world.addKey(owner, "anthropic");
  await world.addKey(owner, "compatible");
  await owner.chat("Hello", { model: "custom-local/llama3.2" });
  await openAs(page, owner, "/settings/prices");
  await checkScreen(page, "prices");
  await page.getByRole("button", { name: "Set price of custom-local/llama3.2" }).click();
  await page.getByLabel("Input", { exact: true }).fill("0.05");
  await page.getByRole("button", { name: "Save price" }).click();
  await expect(page.getByText("This is required; 0 means free.")).toBeVisible();
  await checkScreen(page, "price-dialog");
  await page.getByLabel("Output").fill("0.125");
  await page.getByRole("button", { name: "Save price" }).click();
  await expect(page.getByRole("region", { name: "Priced models" })).toContainText("$0.05 input · $0.125 output");
});
