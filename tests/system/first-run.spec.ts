import { checkScreen, expect, lastReply, open, say, test, untilLive } from "../support/browser";
import { startFakeProvider } from "../support/fake-provider";
import { startLivery } from "../support/livery";
import { PASSWORD } from "../support/world";

test("a newcomer gets from the printed link to a stored reply, and finds it all after a restart", async ({ page }) => {
  test.slow();
  const fake = await startFakeProvider();
  const key = fake.issueKey("openai");
  let livery = await startLivery({ env: fake.env });
  try {
    await open(page, livery.setupLink as string);
    await checkScreen(page, "setup");
    await page.getByLabel("Your name").fill("Test Operator");
    await page.getByLabel("Email").fill("operator@example.test");
    await page.getByLabel("Password").fill("short");
    await page.getByRole("button", { name: "Create account" }).click();
    await expect(page.getByText("This must be at least 10 characters.")).toBeVisible();
    await page.getByLabel("Password").fill(PASSWORD);
    await page.getByRole("button", { name: "Create account" }).click();

    await expect(page.getByRole("heading", { name: "Create your first agency" })).toBeVisible();
    await untilLive(page);
    await checkScreen(page, "agencies-empty");
    await page.getByRole("button", { name: "New agency" }).click();
    await page.getByLabel("Product name").fill("Harbour Chat");
    await page.getByLabel("Owner's email").fill("owner@harbour.tset");
    await checkScreen(page, "new-agency");
    await page.getByRole("button", { name: "Create agency" }).click();
    await expect(page.getByRole("textbox", { name: "Link" })).toBeVisible();
    await page.keyboard.press("Escape");
    await page.getByRole("button", { name: "New link" }).click();
    await page.getByLabel("Owner's email").fill("owner@harbour.test");
    await checkScreen(page, "new-owner-link");
    await page.getByRole("button", { name: "Make link" }).click();
    await expect(page.getByRole("textbox", { name: "Link" })).toBeVisible();
    await checkScreen(page, "owner-link");
    await page.getByRole("link", { name: "I am the owner" }).click();

    await expect(page).toHaveTitle("Create your account · Harbour Chat");
    await page.getByLabel("Your name").fill("Test Owner");
    await page.getByLabel("Password").fill(PASSWORD);
    await page.getByRole("button", { name: "Create account" }).click();
    await page.getByRole("link", { name: "Finish later" }).click();
    await expect(page.getByRole("heading", { name: "Add a key to start chatting" })).toBeVisible();
    await untilLive(page);
    await checkScreen(page, "no-key");
    await page.getByRole("link", { name: "Add a provider key" }).click();

    await expect(page.getByRole("heading", { name: "Add your first key" })).toBeVisible();
    await checkScreen(page, "providers-empty");
    await page.getByRole("button", { name: "Add OpenAI", exact: true }).click();
    await page.getByLabel("API key").fill(`OPENAI_API_KEY="${key}"`);
    await page.getByLabel("Name").fill("Production");
    await checkScreen(page, "add-key");
    await page.getByRole("button", { name: "Check and save" }).click();
    await expect(page.getByRole("group", { name: "OpenAI" })).toContainText(`••••${key.slice(-4)}`);
    await page.getByRole("link", { name: "Start a chat" }).click();

    const rest = Promise.withResolvers<void>();
    fake.script(key, { text: "Ahoy **there**, and welcome aboard.", holdAfter: { tokens: 2, until: rest.promise } });
    await say(page, "Say hello");
    await expect(lastReply(page)).toContainText("Ahoy there");
    await expect(lastReply(page)).not.toContainText("aboard");
    rest.resolve();
    await expect(page.getByRole("button", { name: "Copy the reply" })).toBeVisible();

    // A page that still awaits its chat's title would go to sign in by itself, once its cookies are gone.
    await page.goto("about:blank");
    await livery.stop("SIGINT");
    livery = await startLivery({ env: fake.env, port: livery.port, dataDir: livery.dataDir });
    expect(livery.setupLink).toBeUndefined();
    await page.context().clearCookies();
    await open(page, `http://harbour-chat.localhost:${livery.port}/`);
    await page.getByLabel("Email").fill("owner@harbour.test");
    await page.getByLabel("Password").fill(PASSWORD);
    await page.getByRole("button", { name: "Sign in" }).click();
    await page.getByRole("link", { name: "Say hello" }).click();
    await expect(lastReply(page)).toContainText("Ahoy there, and welcome aboard.");
    await say(page, "Still there?");
    await expect(lastReply(page)).toContainText("Echo: Still there?");
  } finally {
    await livery.close();
    await fake.close();
  }
});
