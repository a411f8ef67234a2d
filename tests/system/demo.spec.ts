import type { Page } from "@playwright/test";
import { button, checkScreen, expect, lastReply, open, reload, test, untilLive } from "../support/browser";
import { type Livery, startLivery } from "../support/livery";

// One after the other in one worker, so that they share one demo.
test.describe.configure({ mode: "default" });

let demo: Livery;
test.beforeAll(async () => {
  test.slow();
  demo = await startLivery({ command: "demo" });
});
test.afterAll(() => demo?.close());

async function signIn(page: Page, slug: string) {
  await page.getByLabel("Email").fill(`user@${slug}.test`);
  await page.getByLabel("Password").fill("livery-demo-password");
  await page.getByRole("button", { name: "Sign in" }).click();
}

test("the demo's two agencies look like two products", async ({ page }) => {
  const looks = [];
  for (const [slug, name, starter] of [
    ["acme", "Acme Assistant", "Draft a launch email"],
    ["globex", "Globex Copilot", "Compare sea and rail"],
  ]) {
    await open(page, `http://${slug}.localhost:${demo.port}/`);
    await expect(page).toHaveTitle(`Sign in · ${name}`);
    if (slug === "acme") await checkScreen(page, "sign-in");
    await signIn(page, slug as string);

    await expect(page.getByRole("button", { name: /Model: scripted/ })).toBeVisible();
    await untilLive(page);
    await checkScreen(page, `${slug}-home`);
    looks.push([
      await page.getByRole("heading", { level: 1 }).textContent(),
      await page.locator("link[rel=icon]").getAttribute("href"),
      await page.getByRole("navigation").locator("img").getAttribute("src"),
      await page.getByRole("button", { name: "Send" }).evaluate((button) => getComputedStyle(button).backgroundColor),
    ]);
    await page.getByRole("button", { name: starter }).click();
    await expect(lastReply(page)).toContainText("This is a scripted reply");
    await expect(page.getByRole("button", { name: "Copy the reply" })).toBeVisible();
    await checkScreen(page, `${slug}-chat`);
    await expect(page.locator("body")).not.toContainText(/livery/i);
  }
  expect(new Set(looks.flat()).size).toBe(8);
});

test("the demo's receptionist looks up an order freely, and books a call once that is allowed", async ({ page }) => {
  await open(page, `http://harbour.localhost:${demo.port}/`);
  await signIn(page, "harbour");
  await expect(page.getByText("Receptionist")).toBeVisible();
  await untilLive(page);
  await page.getByText("Receptionist").click();
  await page.getByRole("button", { name: /^Check order 1042, and book/ }).click();
  const card = page.getByRole("region", { name: "Book a call Needs your approval" });
  await expect(lastReply(page).locator("summary")).toHaveText("Look up a lab order · 1042 Done");
  await expect(button(page, "Allow")).toBeEnabled();

  await reload(page);
  await expect(card).toContainText(/Patientpatient 318Date[\d-]{10}Time15:30/);
  await checkScreen(page, "demo-approval");
  await button(page, "Allow").click();
  await expect(lastReply(page)).toContainText("Order 1042, the ceramic crown for patient 318, is shipped");
  await expect(lastReply(page)).toContainText(/The call with patient 318 is booked for [\d-]{10} at 15:30/);
  await expect(button(page, "Copy the reply")).toBeVisible();
  await page.getByText("Book a call", { exact: true }).click();
  await expect(page.getByRole("figure", { name: "Result" })).toContainText('"reference": "CALL-');
  await checkScreen(page, "demo-booked");
});

test("the client's website has a widget that cites the practice's pages", async ({ page }) => {
  await page.goto(/http:\/\/harbour-dental\S+/.exec(demo.output())?.[0] ?? "");
  await checkScreen(page, "demo-website");
  await button(page, "Ask what a check-up costs").click();
  const chat = page.frameLocator("iframe");
  await expect(chat.getByRole("article", { name: "Reply" }).last()).toContainText("A check-up costs 55 euros");
  await expect(chat.getByRole("button", { name: "Source 1: Treatments and prices" }).first()).toBeVisible();
  await expect(chat.getByRole("button", { name: "Good reply" })).toBeVisible();
  await checkScreen(page, "demo-widget");

  await page.getByRole("link", { name: "The chat inside a page" }).click();
  await expect(
    page
      .getByRole("main")
      .frameLocator("iframe")
      .getByText(/A check-up costs 55/)
      .first(),
  ).toBeVisible();
});
