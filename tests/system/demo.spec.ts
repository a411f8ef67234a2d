import { checkScreen, expect, lastReply, open, test, untilLive } from "../support/browser";
import { startLivery } from "../support/livery";

test("the demo's two agencies look like two products", async ({ page }) => {
  test.slow();
  const demo = await startLivery({ command: "demo" });
  const looks = [];
  try {
    for (const [slug, name, starter] of [
      ["acme", "Acme Assistant", "Draft a launch email"],
      ["globex", "Globex Copilot", "Compare sea and rail"],
    ]) {
      await open(page, `http://${slug}.localhost:${demo.port}/`);
      await expect(page).toHaveTitle(`Sign in · ${name}`);
      if (slug === "acme") await checkScreen(page, "sign-in");
      await page.getByLabel("Email").fill(`user@${slug}.test`);
      await page.getByLabel("Password").fill("livery-demo-password");
      await page.getByRole("button", { name: "Sign in" }).click();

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
  } finally {
    await demo.close();
  }
});
