import { checkScreen, expect, openAs, reload, test } from "../support/browser";
import { BAD, createRecitingAgency, GOOD, PROMPT } from "../support/prompts";

// At any hour, one of these has another date than UTC.
const timezoneId = new Date().getUTCHours() < 11 ? "Etc/GMT+12" : "Pacific/Kiritimati";
test.use({ timezoneId });

test("a draft that fails its golden set is blocked, and rollback restores the old behaviour", async ({
  page,
  world,
}) => {
  test.slow();
  const { owner } = await createRecitingAgency(world);
  await owner.must("PUT", PROMPT, { prompt: GOOD, note: "First policy" });
  await openAs(page, owner, "/settings/prompt");
  const button = (name: string) => page.getByRole("button", { name, exact: true });

  await button("Add a case").click();
  await page.getByLabel("Name").fill("Refunds");
  await page.getByLabel("Message", { exact: true }).fill("How long does a refund take?");
  await page.getByLabel("Check 1", { exact: true }).selectOption("pattern");
  await page.getByLabel("Text of check 1").fill("30(?= days)");
  await button("Save").click();
  await expect(page.getByText("must not use lookahead")).toBeVisible();
  await checkScreen(page, "prompt-case");
  await page.getByLabel("Text of check 1").fill("30 days");
  await button("Save").click();
  await expect(page.getByRole("list", { name: "Cases" })).toContainText("Refunds");

  const today = () => new Date().toLocaleDateString("sv", { timeZone: timezoneId });
  const before = today();
  await page.getByLabel("Instructions").fill("It is {{date}}.");
  await page.getByRole("tab", { name: "Playground" }).click();
  await page.getByLabel("Test message").fill("Which day is it?");
  await button("Send").click();
  await expect(page.getByRole("log")).toContainText(new RegExp(`It is (${before}|${today()})`));

  await page.getByLabel("Instructions").fill(BAD);
  await reload(page);
  await expect(page.getByLabel("Instructions")).toHaveValue(BAD);
  await page.getByRole("tab", { name: "Playground" }).click();
  await page.getByLabel("Test message").fill("How long?");
  await button("Send").click();
  await expect(page.getByRole("log")).toContainText(BAD);
  await checkScreen(page, "prompt-playground");

  await button("Test before publishing").click();
  await expect(page.getByText("The test cases block this draft: 1 regression.")).toBeVisible({ timeout: 60_000 });
  await expect(button("Publish")).toBeDisabled();
  await expect(page.getByText("Refunds", { exact: true })).toHaveCount(1);
  await expect(page.getByRole("list", { name: "Cases" })).toContainText("Regression");
  await checkScreen(page, "prompt-blocked");

  await button("Override…").click();
  await page.getByLabel("Reason").fill("The policy changed");
  await checkScreen(page, "prompt-override");
  await button("Publish anyway").click();
  await expect(page.getByText("Version 2 is live")).toBeVisible();
  await expect(page.getByText("The live text, compared with version 1")).toBeVisible();
  await expect(page.getByText("since this run")).toBeHidden();
  expect((await owner.chat("How long?")).reply).toBe(BAD);

  await button("Versions").click();
  await button("Compare").click();
  await expect(page.locator("ins").last()).toContainText("instant");
  await button("Roll back to version 1").click();
  await expect(page.getByLabel("Instructions")).toHaveValue(GOOD);
  expect((await owner.chat("How long?")).reply).toBe(GOOD);
  await checkScreen(page, "prompt-versions");
  await button("Close").click();
  await expect(page.getByText("The text has changed since this run.")).toBeVisible();

  await page.getByRole("link", { name: "Models" }).click();
  await page.waitForURL("**/models");
  await page.goBack();
  await expect(page.getByLabel("Instructions")).toHaveValue(GOOD);

  await button("More for Refunds").click();
  await page.getByRole("menuitem", { name: "Edit" }).click();
  const { cases } = await owner.must("GET", `${PROMPT}/cases`);
  await owner.must("PUT", `${PROMPT}/cases`, {
    cases: [{ ...cases[0], checks: [{ type: "contains", value: "bank" }] }],
  });
  await button("Save").click();
  await expect(page.getByText(/Someone has changed this case to: .*bank/)).toBeVisible();
  await checkScreen(page, "prompt-case-conflict");
  await button("Replace theirs").click();
  await expect(page.getByRole("list", { name: "Cases" })).toContainText("30 days");

  await page.getByLabel("Applies to").selectOption(owner.workspaceId);
  await expect(page.getByText("No prompt is live")).toBeVisible();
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
  await expect(page.getByText("Version 1 is live")).toBeVisible();
  await checkScreen(page, "prompt");
  await owner.chat("hello");
  expect(world.fake.requests(key).at(-1)?.system).toBe("Answer like a lighthouse keeper.");
});
