import type { Page } from "@playwright/test";
import { button, checkScreen, expect, open, openAs, test, untilLive } from "../support/browser";
import { connectProvider, startProvider } from "../support/identity-provider";
import { chooseLanguage, expectNoEnglish } from "../support/language";
import { PASSWORD } from "../support/world";

const SSO = "Continue with single sign-on";

/** On the provider's own page. */
async function allowAs(page: Page, account: string) {
  await page.getByLabel("Account", { exact: true }).fill(account);
  await button(page, "Allow").click();
  await untilLive(page);
}

test("an admin sets a provider up, tests it and requires it, and then links their own account", async ({
  page,
  world,
}) => {
  const agency = await world.createAgency({ plan: "unlimited" });
  const admin = await agency.addMember("admin");
  const { settings, domain } = await startProvider(world, admin, { domain: `${agency.slug}.test` });
  await openAs(page, admin, "/settings/sign-in");
  await button(page, "Add a provider").click();
  await expect(page.getByRole("list", { name: "Redirect addresses" })).toHaveText(
    `${admin.origin}/api/auth/sso/callback/${agency.id}`,
  );
  await page.getByLabel("Provider", { exact: true }).selectOption("Microsoft Entra");
  await expect(page.getByText("xms_edov")).toBeVisible();
  await checkScreen(page, "sso-dialog");
  await page.getByLabel("Provider", { exact: true }).selectOption("other");
  await page.getByLabel("Issuer").fill(`${settings.issuer}/`);
  await page.getByLabel("Client ID").fill(settings.clientId);
  await page.getByLabel("Client secret").fill(settings.clientSecret);
  await page.getByLabel("Email domains").fill(domain);
  await button(page, "Save").click();
  await expect(page.getByRole("switch", { name: "Require it" })).toBeDisabled();

  await button(page, "Test").click();
  await page.getByRole("link", { name: "Open the test" }).click();
  await page.waitForURL(/sso\/test/);
  await untilLive(page);
  await button(page, "Start the test").click();
  await allowAs(page, admin.email);
  await expect(page.getByText(`The test passed, as ${admin.email}.`)).toBeVisible();
  await page.getByRole("link", { name: "Back to settings" }).click();
  await page.waitForURL(/settings/);
  await untilLive(page);
  await page.getByText("Claims that were received").click();
  await checkScreen(page, "sso-settings");

  await page.getByRole("switch", { name: "Require it" }).click();
  await button(page, "Require").click();
  await expect(page.getByText("Your organisation requires your work account here.")).toBeVisible();
  await untilLive(page);
  await button(page, SSO).click();
  await page.waitForURL(`${admin.origin}/`);
  await open(page, `${admin.origin}/settings/security`);
  await expect(page.getByText("You sign in only with this account.")).toBeVisible();
});

test("a client's person joins by the button on their site, and confirms the deletion of their account", async ({
  page,
  world,
}) => {
  const agency = await world.createAgency({ plan: "unlimited" });
  const { id, stranger } = await agency.addClient();
  const email = (await connectProvider(world, agency.owner, { workspaceId: id })).address();
  await open(page, `${stranger.origin}/sign-in?next=${encodeURIComponent("/settings/account?from=mail")}`);
  await button(page, SSO).click();
  await allowAs(page, email);
  await expect(page).toHaveURL(`${stranger.origin}/settings/account?from=mail`);
  await expect(page.getByText("use no password here")).toBeVisible();
  await expect(page.locator("input[type=password]")).toHaveCount(0);
  await open(page, `${stranger.origin}/settings/data`);
  await page.getByRole("button", { name: /^Delete/ }).click();
  await button(page, "Confirm that it is you").click();
  await allowAs(page, email);
  await expect(page.getByRole("dialog")).toContainText("has confirmed that it is you");
  await expect(page).toHaveURL(`${stranger.origin}/settings/data`);
  await page
    .getByRole("dialog")
    .getByRole("button", { name: /^Delete/ })
    .click();
  await page.waitForURL(/sign-in/);
  expect(await world.sql`select from members where email = ${email}`).toHaveLength(0);
});

test("on the agency's site an address finds the provider, and each wrong answer ends on a page that names it", async ({
  page,
  world,
}) => {
  const agency = await world.createAgency({ plan: "unlimited" });
  const { owner } = agency;
  const { id } = await agency.addClient();
  const idp = await connectProvider(world, owner, { workspaceId: id, domain: `${agency.slug}.test` });
  const email = idp.address();
  async function signIn(account = email) {
    await page.context().clearCookies();
    await open(page, `${owner.origin}/sign-in`);
    await button(page, SSO).click();
    await page.getByLabel("Work email").fill(account);
    await page.keyboard.press("Enter");
    await allowAs(page, account);
  }
  const expectRefusal = async (cause: string) => {
    await expect(page.getByRole("main")).toContainText(cause);
    expect((await page.context().cookies()).map(({ name }) => name)).not.toContain("session");
  };

  for (idp.forged of [{ iss: "https://login.example.com" }, { aud: "another" }, { nonce: "another" }]) {
    await signIn();
    await expectRefusal("could not be verified");
  }
  idp.forged = {};
  idp.intercept = ({ url }) => {
    const altered = url.replace(/\bstate=[^&]+/, "state=another");
    return altered === url ? undefined : Response.redirect(altered);
  };
  await signIn();
  await expectRefusal("This sign-in has expired");
  idp.intercept = undefined;
  idp.claims[email] = { email_verified: false };
  await signIn();
  await expectRefusal("no verified email address");
  await signIn(owner.email);
  await expectRefusal("already has an account here");
  idp.claims = {};
  await signIn();
  await expect(page).toHaveURL(`${owner.origin}/`);
});

test("a member meets no English in Arabic, from the sign-in page to a failed link", async ({ page, world }) => {
  const agency = await world.createAgency({ plan: "unlimited" });
  const client = await agency.addClient();
  const idp = await connectProvider(world, agency.owner, { workspaceId: client.id });
  const { email } = await client.addMember("member", idp.address());
  await idp.require();
  const { origin } = agency.owner;
  const expectArabic = () => expectNoEnglish(page, agency.name, client.name, "Test Account");
  await chooseLanguage(page, origin, "ar");
  await open(page, `${origin}/sign-in`);
  await checkScreen(page, "sso-sign-in-ar");
  await page.getByRole("button", { name: "المتابعة بتسجيل الدخول الموحّد" }).click();
  await page.getByRole("textbox").fill("someone@example.com");
  await page.keyboard.press("Enter");
  await expect(page.getByText("لم يُعدّ")).toBeVisible();
  await expectArabic();

  await button(page, "استخدام كلمة المرور بدلًا من ذلك").click();
  await page.locator("[name=email]").fill(email);
  await page.locator("[name=password]").fill(PASSWORD);
  await page.keyboard.press("Enter");
  await expect(page.getByText("تشترط مؤسستك")).toBeVisible();
  await untilLive(page);
  await expectArabic();
  await page.getByRole("button", { name: "المتابعة بتسجيل الدخول الموحّد" }).click();
  await allowAs(page, idp.address());
  await expect(page.getByRole("main")).toContainText("حساب عمل لشخص آخر");
  await expectArabic();
});
