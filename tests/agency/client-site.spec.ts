import type { Page } from "@playwright/test";
import { button, checkScreen, expect, lastReply, open, openAs, say, test, untilLive } from "../support/browser";
import { Client } from "../support/client";
import { PASSWORD, unique } from "../support/world";

const VENDORS_AND_MODELS =
  /open-?ai|anthropic|claude|gemini|mistral|groq|deepseek|hugging ?face|\bcohere\b|azure\b.{0,9}ai|bedrock|openrouter|gpt-|llama/i;

const heading = (page: Page, name: string) => expect(page.getByRole("heading", { name, exact: true })).toBeVisible();

async function createAccount(page: Page, link: string) {
  await open(page, link);
  await page.getByLabel("Your name").fill("Test Account");
  await page.getByLabel("Password").fill(PASSWORD);
  await button(page, "Create account").click();
}

/** Keeps all that the browser is sent: pages, scripts, styles, images and the answers of routes, with their headers. */
async function recordResponses(page: Page, port: number, seen: Map<string, string>) {
  await page.route("**/*", async (route) => {
    const request = route.request();
    const { hostname, pathname, search } = new URL(request.url());
    const sent = { ...(await request.allHeaders()), "accept-encoding": "identity" };
    const response = await new Client(port, hostname).open(
      request.method(),
      pathname + search,
      request.postDataBuffer() ?? undefined,
      sent,
    );
    const body = Buffer.from(await response.body.arrayBuffer());
    seen.set(`${seen.size} ${request.method()} ${pathname}`, JSON.stringify(response.headers) + body.toString());
    // A redirect that is fulfilled here would be followed out of sight.
    if (response.statusCode >= 300 && response.statusCode < 400) return route.continue();
    const headers = Object.entries(response.headers).map(([name, value]) => [name, [value].flat().join("\n")]);
    await route.fulfill({ status: response.statusCode, headers: Object.fromEntries(headers), body });
  });
}

test("a new owner sets up a client, whose people meet no name but its own", async ({ page, browser, world }) => {
  test.slow();
  const [agencyName, clientName] = [unique("Northwind"), unique("Harbour")];
  const [member, manager] = ["member", "manager"].map((role) => `${unique(role)}@example.test`) as [string, string];
  await openAs(page, world.operator, "/settings/agencies");
  await button(page, "New agency").first().click();
  await page.getByLabel("Product name").fill(agencyName);
  await page.getByLabel("Owner's email").fill(`owner@${agencyName}.test`);
  await page
    .getByRole("dialog")
    .getByRole("button", { name: /Create/ })
    .click();
  await createAccount(page, await page.getByRole("dialog").getByLabel("Link", { exact: true }).inputValue());

  await heading(page, "Make it yours");
  await untilLive(page);
  await page.getByLabel("Welcome text").fill(`Welcome to ${agencyName}`);
  await page.getByLabel("Assistant's name", { exact: true }).fill(`${agencyName} Bot`);
  await button(page, "Save and continue").click();
  await heading(page, "Connect your AI provider");
  await button(page, "Chat").click();
  await heading(page, "One step is left");
  await checkScreen(page, "setup-no-key");
  await button(page, "Add a key").click();
  const key = world.fake.issueKey("openai");
  await page.getByLabel("API key").fill(key);
  await button(page, "Check and save").click();
  await button(page, "Continue").click();
  await button(page, "Skip for now").click();
  await page.getByLabel("Client's name").fill(clientName);
  await page.getByLabel("Colour", { exact: true }).fill("#087f5b");
  await expect(page.getByRole("checkbox", { name: /only the assistant's name/ })).toBeChecked();
  await checkScreen(page, "setup-client");
  await button(page, "Create client").click();
  for (const [email, role] of [
    [member, "Member"],
    [manager, "Manager"],
  ] as const) {
    await page.getByLabel("Email addresses").fill(email);
    await page.getByLabel("Role").selectOption(role);
    await button(page, "Send invitations").click();
    await expect(page.getByRole("list", { name: "Results" })).toContainText(email);
  }
  await button(page, "Continue").click();
  await heading(page, "You are ready");
  await expect(page.getByText("Only the assistant's name")).toBeVisible();
  await checkScreen(page, "setup-ready");
  await button(page, "Start your first chat").click();
  await expect(page.getByRole("button", { name: /^Model: gpt/ })).toBeVisible();
  await open(page, `${new URL(page.url()).origin}/settings/features`);
  await page.getByRole("switch").click();
  await expect(page.getByRole("switch")).toBeChecked();

  const seen = new Map<string, string>();
  const origin = `http://${clientName.toLowerCase()}.localhost:${world.port}`;
  const visited = new Set<string>();
  for (const email of [member, manager]) {
    await using client = await browser.newPage();
    await recordResponses(client, world.port, seen);
    await createAccount(client, (await world.mailbox.take(email)).link);
    await expect(client).toHaveURL(`${origin}/`);
    await untilLive(client);
    if (email === member) await checkScreen(client, "client-home");
    await say(client, "Hello");
    await expect(lastReply(client)).toContainText("Echo: Hello");
    await expect(client.getByRole("button", { name: "Regenerate" })).toBeEnabled();
    await expect(client).toHaveTitle(`Echo: Hello · ${clientName}`);
    const post = (path: string, body: object) =>
      client.evaluate(
        ([to, json]) =>
          fetch(to, { method: "POST", body: json, headers: { "content-type": "application/json" } }).then(
            ({ status }) => status,
          ),
        [path, JSON.stringify(body)] as const,
      );
    expect(await post("/api/summaries", { source: "text", text: "A long text." })).toBe(201);
    expect(await post("/api/auth/forgot-password", { email })).toBe(204);
    const reset = new URL((await world.mailbox.take(email, /Reset/)).link).pathname;

    const unlisted = [
      "/settings/providers",
      "/settings/api",
      "/settings/alerts",
      "/settings/brand",
      "/glossary",
      "/nowhere",
      "/forgot-password",
      "/manifest.webmanifest",
      "/api/openapi.json",
      "/api/docs",
    ];
    const paths = new Set(["/", "/summaries/new", ...(email === member ? [reset, ...unlisted] : [])]);
    for (const path of paths) {
      await client.goto(origin + path, { waitUntil: "networkidle" });
      visited.add(new URL(client.url()).pathname);
      seen.set(`${path} as drawn for ${email}`, await client.content());
      const hrefs = await client
        .locator("a[href^='/']")
        .evaluateAll((links) => links.map((link) => (link as HTMLAnchorElement).pathname));
      for (const href of hrefs) paths.add(href);
      if (path === "/settings" && email === member) {
        await expect(client.getByRole("navigation").getByRole("link")).toHaveText([
          clientName,
          "Back to chat",
          "Name and password",
          "Personal instructions",
          "Shared chats",
          "Security",
          "Usage",
          "Your data",
        ]);
        await checkScreen(client, "client-settings");
      }
      if (/people|statements/.test(path))
        await checkScreen(client, `manager-${path.includes("people") ? "people" : "statement"}`);
    }
    for (const mail of world.mailbox.all(email))
      seen.set(`${mail.subject} to ${email}`, JSON.stringify([mail.headerLines, mail.text, mail.html]));
  }

  expect([...visited]).toEqual(
    expect.arrayContaining([
      "/settings/usage",
      "/settings/people",
      expect.stringMatching(/^\/statements\//),
      expect.stringMatching(/^\/summaries\/.{36}$/),
    ]),
  );
  expect([...seen.keys()].filter((name) => name.endsWith(".js")).length).toBeGreaterThan(5);
  expect(world.fake.requests(key).find(({ messages }) => messages.at(-1)?.text === "Hello")?.system).toContain(
    `Your name is ${clientName}.`,
  );
  const trace = new RegExp(`.{0,30}(\\blivery|${agencyName}|${VENDORS_AND_MODELS.source}).{0,30}`, "i");
  const traces = [...seen].flatMap(([name, text]) =>
    trace.test(text) ? `${name.replace(/^\d+ /, "")}: ${trace.exec(text)?.[0]}` : [],
  );
  expect([...new Set(traces)]).toEqual([]);
});
