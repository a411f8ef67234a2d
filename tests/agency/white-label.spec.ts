import sharp from "sharp";
import { checkScreen, expect, lastReply, open, openAs, say, test, untilLive } from "../support/browser";
import { PASSWORD, unique } from "../support/world";

test("from sign-up to an invited member's first reply on the agency's own domain", async ({ page, browser, world }) => {
  test.slow();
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
  await expect(client).toHaveTitle("Orchard AI");
  await client.close();
  await page.setContent(invitation.html as string);
  await checkScreen(page, "mail");
});

test("the operator edits the terms, and an owner accepts them", async ({ page, world }) => {
  const { owner } = await world.createAgency();
  await open(page, `${world.operator.origin}/legal/terms`);
  await expect(page.getByText("It needs a lawyer's review")).toBeVisible();
  await checkScreen(page, "terms");
  await open(page, `${world.operator.origin}/sign-up/find`);
  await checkScreen(page, "find-agency");
  await openAs(page, world.operator, "/settings/legal");
  await checkScreen(page, "terms-editor");
  const terms = page.getByRole("region", { name: "Terms of service" });
  await terms.getByRole("textbox").fill("Be kind.");
  await terms.getByRole("button", { name: "Publish version 2" }).click();
  await expect(terms).toContainText("Version 2 is public");

  await openAs(page, owner);
  await page.getByRole("link", { name: "Review the terms" }).click();
  await page.getByText("Terms of service", { exact: true }).click();
  await expect(page.getByText("Be kind.")).toBeVisible();
  await checkScreen(page, "terms-acceptance");
  await page.getByRole("button", { name: "Accept for the agency" }).click();
  await expect(page.getByText("Version 2 accepted")).toBeVisible();
  await expect(page.getByRole("link", { name: "Review the terms" })).toHaveCount(0);
});

test("a member finds no trace of the platform or of another agency", async ({ page, world }) => {
  const rival = await world.createAgency({ name: unique("Rival ") });
  const agency = await world.createAgency();
  const { key } = await world.addKey(agency.owner);
  const member = await agency.addMember();
  await agency.owner.must("PATCH", "/api/admin/branding", { supportEmail: "help@agency.test" });
  await agency.visitor.must("POST", "/api/auth/forgot-password", { email: member.email });
  await agency.owner.must("POST", "/api/admin/invitations", { email: "invited@example.test" });
  const { id } = await member.chat("hello");
  world.fake.script(key, { fail: "invalid_key" });
  const seen = new Map<string, string>([["a failed reply", (await member.chat("again")).text]]);

  // Whatever the browser loads: pages, scripts, styles, images and route answers, with their headers.
  await page.route("**/*", async (route) => {
    const { pathname, search } = new URL(route.request().url());
    if (route.request().method() === "GET" && !seen.has(pathname)) {
      const { headers, text } = await agency.visitor.get(pathname + search, { cookie: member.cookie });
      seen.set(pathname, JSON.stringify(headers) + text);
    }
    await route.continue();
  });
  const mails = await Promise.all([
    world.mailbox.take(member.email, /password/i),
    world.mailbox.take("invited@example.test"),
  ]);
  const paths = new Set([
    "/",
    `/c/${id}`,
    "/settings/brand",
    "/nowhere",
    "/sign-up",
    "/legal/terms",
    "/join/spent",
    "/forgot-password",
    ...mails.map(({ link }) => new URL(link).pathname),
  ]);
  await openAs(page, member);
  for (const path of paths) {
    if (path.startsWith("/api/")) {
      seen.set(path, JSON.stringify(await member.get(path)));
      continue;
    }
    await open(page, member.origin + path);
    seen.set(`${path} as drawn`, await page.content());
    for (const href of await page
      .locator("a[href^='/']")
      .evaluateAll((links) => links.map((link) => (link as HTMLAnchorElement).pathname)))
      paths.add(href);
  }
  seen.set("cookies", JSON.stringify(await page.context().cookies()));
  for (const path of [
    "/sign-in",
    "/manifest.webmanifest",
    "/favicon.ico",
    "/robots.txt",
    "/api/health",
    "/api/me",
    "/api/nothing",
    "/api/admin/prompt",
    "/api/operator/agencies",
    "/_next/nothing",
  ]) {
    for (const [who, client] of Object.entries({ member, visitor: agency.visitor }))
      seen.set(`${path} as ${who}`, JSON.stringify(await client.get(path)));
  }
  for (const mail of mails) seen.set(`mail: ${mail.subject}`, JSON.stringify([mail.headerLines, mail.text, mail.html]));

  expect([...paths]).toContain("/settings/data");
  expect([...seen.keys()].filter((name) => name.endsWith(".js")).length).toBeGreaterThan(5);
  const trace = new RegExp(`\\blivery|${rival.name}|${rival.slug}`, "i");
  expect([...seen].flatMap(([name, text]) => (trace.test(text) ? `${name}: ${trace.exec(text)?.[0]}` : []))).toEqual(
    [],
  );
});
