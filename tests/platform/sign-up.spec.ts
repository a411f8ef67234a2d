import sharp from "sharp";
import { checkScreen, expect, lastReply, open, openAs, say, test, untilLive } from "../support/browser";
import { PASSWORD } from "../support/world";

test("from sign-up to an invited member's first reply on the agency's own domain", async ({ page, browser, world }) => {
  test.slow();
  await using cleanUp = new AsyncDisposableStack();
  cleanUp.defer(() => world.operator.must("PUT", "/api/operator/sign-up", { isOpen: false }));
  const { mailbox, dns, fake, port } = world;
  const click = (name: string) => page.getByRole("button", { name, exact: true }).click();
  const heading = (name: string) => expect(page.getByRole("heading", { name })).toBeVisible();
  await openAs(page, world.operator, "/settings/sign-up");
  await page.getByRole("switch").click();
  await expect(page.getByRole("switch")).toBeChecked();
  await checkScreen(page, "admission");
  await page.context().clearCookies();

  await open(page, `http://localhost:${port}/`);
  await page.getByRole("link", { name: "sign up" }).click();
  await heading("Create your agency");
  await page.getByLabel("Email").fill("owner@orchard.test");
  await click("Get a link");
  await expect(page.getByText("We have sent a mail")).toBeVisible();
  await open(page, (await mailbox.take("owner@orchard.test")).link);
  await page.getByLabel("Product name").fill("Orchard AI");
  await page.getByLabel("Your name").fill("Test Owner");
  await page.getByLabel("Password").fill(PASSWORD);
  await page.getByRole("checkbox").check();
  await checkScreen(page, "sign-up");
  await click("Create agency");

  await heading("Make it yours");
  await expect(page).toHaveURL(`http://orchard-ai.localhost:${port}/setup`);
  await page.getByLabel("Colour", { exact: true }).fill("#2b7a3d");
  await page.getByLabel("Welcome text").fill("What shall we grow?");
  const buffer = await sharp({ create: { width: 80, height: 80, channels: 3, background: "#2b7a3d" } })
    .png()
    .toBuffer();
  const logo = page.getByRole("group", { name: "Logo", exact: true });
  await logo.locator("input").setInputFiles({ name: "logo.png", mimeType: "image/png", buffer });
  await expect(logo.getByRole("button", { name: "Remove" })).toBeVisible();
  await checkScreen(page, "setup-brand");
  await click("Save and continue");

  // Left half way, and taken up again.
  await heading("Connect your AI provider");
  await expect(page.getByRole("link", { name: "Finish later" })).toBeInViewport();
  await page.getByLabel("Provider", { exact: true }).selectOption("OpenAI-compatible endpoint");
  await expect(page.getByLabel("Base URL")).toBeVisible();
  await page.getByRole("link", { name: "Finish later" }).click();
  await page.getByRole("link", { name: "Finish setting up" }).click();
  await heading("Connect your AI provider");
  await page.getByLabel("API key").fill("sk-proj-not-a-key-that-works");
  await click("Check and save");
  await expect(page.getByText("OpenAI rejected the key")).toBeVisible();
  await checkScreen(page, "setup-key");
  await page.getByLabel("API key").fill(fake.issueKey("openai"));
  await click("Check and save");
  await heading("Your key is sealed");
  await click("Continue");

  await page.getByLabel("Domain", { exact: true }).fill("https://Chat.Orchard-Agency.com/");
  const added = page.waitForResponse((response) => response.url().endsWith("/domains") && response.status() === 201);
  await click("Add domain");
  const { records } = await (await added).json();
  await expect(page.getByText("Waiting for DNS")).toBeVisible();
  await checkScreen(page, "setup-domain");
  dns.publish(records);
  await click("Check now");
  await click("Continue");

  await page.getByLabel("Client's name").fill("Customer");
  await page.getByRole("checkbox", { name: "a site of its own" }).uncheck();
  await click("Create client");
  await page.getByLabel("Email addresses").fill("Client <client@customer.test>");
  await checkScreen(page, "setup-invite");
  await click("Send invitations");
  await click("Continue");
  await heading("You are ready");
  await checkScreen(page, "setup-done");
  await click("Start your first chat");
  await heading("What shall we grow?");
  await expect(page).toHaveURL(`http://chat.orchard-agency.com:${port}/`);
  await untilLive(page);
  await say(page, "First chat");
  await expect(lastReply(page)).toContainText("Echo: First chat");

  const invitation = await mailbox.take("client@customer.test");
  expect(invitation.link).toContain(`http://chat.orchard-agency.com:${port}/`);
  const client = await browser.newPage();
  await open(client, invitation.link);
  await client.getByLabel("Your name").fill("Test Client");
  await client.getByLabel("Password").fill(PASSWORD);
  await client.getByRole("button", { name: "Create account" }).click();
  await say(client, "Hello from a client");
  await expect(lastReply(client)).toContainText("Echo: Hello from a client");
  await expect(client).toHaveTitle(/ · Orchard AI$/);
  await client.close();
  await page.setContent(invitation.html as string);
  await checkScreen(page, "mail");
});
