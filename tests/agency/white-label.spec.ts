import { checkScreen, expect, open, openAs, test } from "../support/browser";
import { unique } from "../support/world";

test("a member finds no trace of the platform or of another agency", async ({ page, world }) => {
  const rival = await world.createAgency({ name: unique("Rival ") });
  const agency = await world.createAgency();
  const { key } = await world.addKey(agency.owner);
  const member = await agency.addMember();
  await agency.owner.must("PATCH", "/api/admin/branding", { supportEmail: "help@agency.test" });
  await agency.stranger.must("POST", "/api/auth/forgot-password", { email: member.email });
  await agency.owner.must("POST", "/api/admin/invitations", { email: "invited@example.test" });
  const { id } = await member.chat("hello");
  world.fake.script(key, { fail: "invalid_key" });
  const seen = new Map<string, string>([["a failed reply", (await member.chat("again")).text]]);

  // Whatever the browser loads: pages, scripts, styles, images and route answers, with their headers.
  await page.route("**/*", async (route) => {
    const { pathname, search } = new URL(route.request().url());
    if (route.request().method() === "GET" && !seen.has(pathname)) {
      const { headers, text } = await agency.stranger.get(pathname + search, { cookie: member.cookie });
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
    for (const [who, client] of Object.entries({ member, stranger: agency.stranger }))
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
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(logo).toHaveCSS("background-color", "rgb(255, 255, 255)");
  await checkScreen(page, "brand-wordmark");
});
