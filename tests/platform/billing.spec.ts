import { checkScreen, expect, open, openAs, test, untilLive } from "../support/browser";
import { startFakeStripe } from "../support/fake-stripe";
import { startWorld } from "../support/world";

test("without Stripe, a gated screen leads to the plans and to whom to ask", async ({ page, world }) => {
  const { id } = await world.operator.must("POST", "/api/operator/plans", {
    name: "Starter",
    features: [],
    seats: 2,
    knowledgeMegabytes: 50,
    isListed: false,
  });
  const { owner } = await world.createAgency({ plan: id });
  await openAs(page, owner, "/settings/domains");
  await expect(page.getByText("Your plan does not include custom domains. Available on: Free, Pro.")).toBeVisible();
  await checkScreen(page, "domains-gated");
  await page.getByRole("link", { name: "See plans" }).click();
  await expect(page.getByText("To change your plan, write to operator@example.test.")).toBeVisible();
  await expect(page.getByText("1 of 2 taken")).toBeVisible();
  await expect(page.getByText("0 of 50 MB used")).toBeVisible();
  await expect(page.getByRole("button", { name: /Subscribe|Manage billing/ })).toBeHidden();
});

test("the operator puts a plan on sale, and an owner buys it, switches and cancels", async ({ page }) => {
  test.slow();
  const stripe = await startFakeStripe();
  const world = await startWorld(stripe.env);
  try {
    await openAs(page, world.operator, "/settings/plans");
    await page.getByRole("button", { name: "Edit Pro" }).click();
    await page.getByLabel("Past the allowance").selectOption("stripe");
    await page.getByLabel("Dollars for a million more tokens").fill("12.5");
    await page.getByLabel("Stripe price").fill(stripe.addMonthlyPrice(99));
    await page.getByLabel("Stripe metered price").fill(stripe.addMeteredPrice(12.5));
    await page.getByRole("button", { name: "Save plan" }).click();
    await expect(page.getByText("The Stripe price is $99 a month.")).toBeVisible();
    await expect(page.getByLabel("Dollars a month")).toBeFocused();
    await checkScreen(page, "plan-dialog");
    await page.getByLabel("Dollars a month").fill("99");
    await page.getByRole("button", { name: "Save plan" }).click();
    await expect(page.getByRole("group", { name: "Pro" })).toContainText("$12.50 for each further million");
    await checkScreen(page, "plans");

    const { id, owner } = await world.createAgency({ name: "Acme Assistant" });
    await openAs(page, owner, "/settings/billing");
    await page.getByRole("button", { name: "Subscribe to Pro" }).click();
    await page.getByRole("button", { name: "Continue" }).click();
    await expect(page.getByText("You are on the Pro plan. It renews on")).toBeVisible();
    await untilLive(page);
    await checkScreen(page, "billing");
    await expect(page.locator("body")).not.toContainText("Livery");

    const studio = { name: "Studio", monthlyPriceUsd: 249, stripePriceId: stripe.addMonthlyPrice(249) };
    await world.operator.must("POST", "/api/operator/plans", studio);
    await open(page, `${owner.origin}/settings/billing`);
    await page.getByRole("button", { name: "Switch to Studio" }).click();
    await expect(page.getByText("It costs $249.00 a month and starts now.")).toBeVisible();
    await checkScreen(page, "switch-plan");
    stripe.methods.set(stripe.customers[0]?.id, "3-D Secure card");
    await page.getByRole("button", { name: "Switch plan" }).click();
    await page.getByRole("button", { name: "Keep my plan" }).click();
    await page.getByRole("button", { name: "Switch to Studio" }).click();
    await page.getByRole("button", { name: "Switch plan" }).click();
    await expect(page.getByText("The switch to Studio waits for you")).toBeInViewport();
    await expect(page.getByText("You are on the Pro plan.")).toBeVisible();
    await checkScreen(page, "billing-pending");
    const [invoice] = await Promise.all([
      page.context().waitForEvent("page"),
      page.getByRole("link", { name: "Confirm payment" }).click(),
    ]);
    await invoice.getByRole("button", { name: "Continue" }).click();
    await expect(invoice.getByText("This invoice is paid.")).toBeVisible();
    // No webhook comes, and a headless tab never loses the focus by itself.
    await page.evaluate(() => window.dispatchEvent(new Event("focus")));
    await expect(page.getByText("You are on the Studio plan.")).toBeVisible();

    // An owner must be able to stop paying for a site that is suspended.
    const suspension = `/api/operator/agencies/${id}/suspension`;
    await world.operator.must("PUT", suspension, { reason: "Under review" });
    await open(page, `${owner.origin}/suspended`);
    await checkScreen(page, "suspended-with-billing");
    await page.getByRole("button", { name: "Manage billing" }).click();
    await page.waitForURL(/\/portal\//);
    await world.operator.must("DELETE", suspension);

    await open(page, `${owner.origin}/settings/billing`);
    await page.getByRole("button", { name: "Manage billing" }).click();
    await page.waitForURL(/\/portal\//);
    Object.assign(stripe.subscriptions[0] ?? {}, { status: "canceled" });
    await page.getByRole("button", { name: "Continue" }).click();
    await expect(page.getByText("You are on the Free plan.")).toBeVisible();
  } finally {
    await Promise.all([world.close(), stripe.close()]);
  }
});
