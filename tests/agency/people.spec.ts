import { checkScreen, expect, lastReply, open, openAs, say, test, untilLive } from "../support/browser";
import { startHostedAuth } from "../support/fake-hosted-auth";
import { PASSWORD } from "../support/world";

test("an owner invites a list, changes a role and removes someone", async ({ page, world }) => {
  const agency = await world.createAgency();
  const member = await agency.addMember();
  await openAs(page, agency.owner, "/settings/people");
  const addresses = page.getByLabel("Email addresses");
  await addresses.fill(`First <first@${agency.slug}.test>; second@${agency.slug}.test\nnonsense`);
  await page.getByRole("button", { name: "Send invitations" }).click();
  await expect(page.getByText("2 invited, 1 not invited")).toBeVisible();
  await expect(addresses).toHaveValue("nonsense");
  const waiting = page.getByRole("region", { name: "Waiting to join" }).getByRole("listitem");
  await expect(waiting).toHaveCount(2);
  await checkScreen(page, "people-invite");

  await waiting.first().getByRole("button", { name: "New link" }).click();
  await expect(page.getByRole("dialog").getByLabel("Link", { exact: true })).toHaveValue(/\/join\//);
  await page.getByRole("button", { name: "Done" }).click();
  await waiting
    .last()
    .getByRole("button", { name: /Revoke/ })
    .click();
  await page.getByRole("dialog").getByRole("button", { name: "Revoke" }).click();
  await expect(waiting).toHaveCount(1);

  await page.getByLabel(`Role of ${member.email}`).selectOption("Admin");
  await expect(page.getByLabel(`Role of ${member.email}`)).toHaveValue("admin");
  await page.getByLabel("Email domains").fill("gmail.com");
  await page.getByRole("button", { name: "Save domains" }).click();
  await expect(page.getByText(/Anyone can get an address/)).toBeVisible();
  await checkScreen(page, "people-members");
  await page.getByRole("button", { name: `Remove ${member.email}` }).click();
  await expect(page.getByRole("dialog")).toContainText("all their chats");
  await checkScreen(page, "remove-member");
  await page.getByRole("dialog").getByRole("button", { name: "Remove" }).click();
  await expect(page.getByLabel(`Role of ${member.email}`)).toHaveCount(0);
  expect((await member.get("/api/me")).status).toBe(401);
});

test("without SMTP, each invitation's link is shown to pass on", async ({ page, world }) => {
  const { owner } = await world.createAgency();
  const instance = await world.startInstance({ SMTP_URL: undefined });
  try {
    await openAs(page, owner);
    await open(page, `http://${owner.hostname}:${instance.port}/settings/people`);
    await page.getByLabel("Email addresses").fill("first@example.test, second@example.test");
    await page.getByRole("button", { name: "Create invitation links" }).click();
    await expect(page.getByLabel("Link for first@example.test")).toHaveValue(/\/join\//);
    await expect(page.getByText("No mail was sent")).toBeVisible();
    await page.getByLabel("Link for second@example.test").scrollIntoViewIfNeeded();
    await checkScreen(page, "people-no-mail");
  } finally {
    await instance.close();
  }
});

test("a new workspace gets members, a switcher and its own chats", async ({ page, world }) => {
  const agency = await world.createAgency();
  const member = await agency.addMember();
  await world.addKey(agency.owner);
  await agency.owner.chat("A general question");
  const switcher = page.getByRole("button", { name: /^Workspace:/ });
  await openAs(page, agency.owner);
  await expect(switcher).toHaveCount(0);

  await open(page, `${agency.owner.origin}/settings/clients`);
  await page.getByRole("button", { name: "New client" }).click();
  await page.getByLabel("Client's name").fill("Northwind");
  await page.getByRole("checkbox").uncheck();
  await page.getByRole("button", { name: "Create" }).click();
  await page.getByRole("button", { name: "Add or take out" }).click();
  await page.getByRole("switch", { name: member.email }).click();
  await expect(page.getByRole("switch", { name: member.email })).toBeChecked();
  await checkScreen(page, "workspace-members");
  await page.getByRole("button", { name: "Done" }).click();
  const clientPage = page.url();

  await page.getByRole("link", { name: "Back to chat" }).click();
  await switcher.click();
  await checkScreen(page, "workspace-switcher");
  await page.getByRole("menuitemradio", { name: "Northwind" }).click();
  await expect(switcher).toContainText("Northwind");
  await untilLive(page);
  await say(page, "A client question");
  await expect(lastReply(page)).toContainText("Echo: A client question");
  const chats = page.getByRole("navigation").getByRole("link", { name: /question/ });
  await expect(chats).toHaveCount(1);

  await open(page, clientPage);
  await page.getByRole("button", { name: "More for Northwind" }).click();
  await page.getByRole("menuitem", { name: "Delete" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Delete" }).click();
  await expect(page.getByText("Northwind")).toHaveCount(0);
  await page.getByRole("link", { name: "Back to chat" }).click();
  await expect(chats).toHaveCount(2);
});

test("someone signs up, changes their name and password, then forgets it", async ({ page, world }) => {
  const { owner, slug } = await world.createAgency();
  const email = `new@${slug}.test`;
  const account = page.getByRole("button", { name: /^Account:/ });
  await owner.must("PUT", "/api/admin/signup-domains", { domains: [`${slug}.test`] });
  async function followMailedLink(entry: string, screen: string, subject: RegExp) {
    await open(page, `${owner.origin}/sign-in`);
    await page.getByRole("link", { name: entry }).click();
    await page.getByRole("button", { name: "Get a link" }).waitFor();
    await page.getByLabel("Email").fill(email);
    await page.getByRole("button", { name: "Get a link" }).click();
    await expect(page.getByText(/on its way/)).toBeVisible();
    await checkScreen(page, screen);
    const { link } = await world.mailbox.take(email, subject);
    await open(page, link);
    return link;
  }

  await followMailedLink("Create an account", "register", /Confirm/);
  await page.getByLabel("Your name").fill("New Person");
  await page.getByLabel("Password").fill(PASSWORD);
  await page.getByRole("button", { name: "Create account" }).click();
  await expect(account).toContainText("New Person");

  await open(page, `${owner.origin}/settings/account`);
  await checkScreen(page, "account");
  await page.getByLabel("Current password").fill(PASSWORD);
  await page.getByLabel("New password").fill("a second password");
  await page.getByRole("button", { name: "Change password" }).click();
  await expect(page.getByText("Your password is changed.")).toBeVisible();
  await page.getByLabel("Name", { exact: true }).fill("Renamed Person");
  await page.getByRole("button", { name: "Save name" }).click();
  await expect(account).toContainText("Renamed Person");

  const { accessToken } = await owner.must("POST", "/api/auth/sign-in", { email, password: "a second password" });
  const { token } = await owner.withToken(accessToken).must("POST", "/api/tokens", { name: "Script" });
  await page.context().clearCookies();
  const link = await followMailedLink("Forgot your password?", "forgot-password", /^Reset/);
  await checkScreen(page, "reset-password");
  await page.getByLabel("New password").fill("a third password");
  await expect(page.getByLabel("Also revoke my API tokens")).toBeChecked();
  await page.getByRole("button", { name: "Save and sign in" }).click();
  await expect(account).toBeVisible();
  expect((await owner.withToken(token).get("/v1/models")).status).toBe(401);
  await open(page, link);
  await expect(page.getByRole("link", { name: "Ask for a new link" })).toBeVisible();
  await checkScreen(page, "spent-link");
});

test("while Auth is busy, a reset leads on to signing in and does not offer its spent link again", async ({
  page,
  world,
}) => {
  const { owner, stranger } = await world.createAgency();
  const auth = await startHostedAuth(world.livery, { forwardsAddresses: false });
  const instance = await world.startInstance({ SUPABASE_URL: auth.url });
  try {
    await stranger.must("POST", "/api/auth/forgot-password", { email: owner.email });
    const { pathname } = new URL((await world.mailbox.take(owner.email, /^Reset/)).link);
    await open(page, instance.connect(stranger).origin + pathname);
    auth.exhaust();
    await page.getByLabel("New password").fill("a second password");
    await page.getByRole("button", { name: "Save and sign in" }).click();
    await expect(page.getByText("Your password is changed, but")).toBeVisible();
    await checkScreen(page, "sign-in-needed");

    await page.getByRole("link", { name: "Sign in" }).click();
    await page.getByRole("button", { name: "Sign in" }).waitFor();
    await open(page, page.url());
    await page.getByLabel("Email").fill(owner.email);
    await page.getByLabel("Password").fill("a second password");
    await page.getByRole("button", { name: "Sign in" }).click();
    await expect(page.getByText("Too many people are signing in just now.")).toBeVisible();
    auth.passSeconds(10);
    await page.getByRole("button", { name: "Sign in" }).click();
    await expect(page.getByRole("button", { name: /^Account:/ })).toBeVisible();
  } finally {
    await instance.close();
    await auth.close();
  }
});
