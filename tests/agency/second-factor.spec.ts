import { CATALOGUES } from "@/lib/core/language/catalogues";
import { addAuthenticator, codeAt, wrongCode } from "../support/authenticator";
import { button, checkScreen, expect, open, openAs, test } from "../support/browser";
import { chooseLanguage, expectNoEnglish } from "../support/language";
import { PASSWORD, signInAt, unique } from "../support/world";

test("an owner turns on two-step verification, requires it, and signs in with a recovery code", async ({
  page,
  world,
}) => {
  const { owner } = await world.createAgency();
  await signInAt(owner, owner.hostname);
  await openAs(page, owner, "/settings/security");
  await button(page, "Set up").click();
  await page.getByLabel("Password").fill(PASSWORD);
  await button(page, "Continue").click();
  const secret = (await page.getByRole("dialog").locator("code").innerText()).replaceAll(" ", "");
  await page.getByLabel("Verification code").fill(wrongCode(secret));
  await button(page, "Turn on").click();
  await expect(page.getByText("That code is wrong.")).toBeVisible();
  await checkScreen(page, "factor-scan");
  await page.getByLabel("Verification code").fill(codeAt(secret));
  await button(page, "Turn on").click();
  const recoveryCode = await page
    .getByRole("list", { name: "Recovery codes" })
    .getByRole("listitem")
    .first()
    .innerText();
  await checkScreen(page, "factor-recovery-codes");
  await button(page, "I have saved them").click();
  await expect(page.getByText("10 left")).toBeVisible();
  await checkScreen(page, "security");
  await button(page, "Sign out all others").click();
  await expect(button(page, "Sign out")).toHaveCount(1);

  await open(page, `${owner.origin}/settings/sign-in`);
  await page.getByLabel("Required of").selectOption("everyone");
  await button(page, "Apply").click();
  await expect(page.getByText("Saved.")).toBeVisible();

  await page.context().clearCookies();
  await open(page, `${owner.origin}/sign-in`);
  await page.getByLabel("Email").fill(owner.email);
  await page.getByLabel("Password").fill(PASSWORD);
  await button(page, "Show password").click();
  await expect(page.getByLabel("Password")).toHaveAttribute("type", "text");
  await button(page, "Sign in").click();
  await expect(page.getByLabel("Verification code")).toBeFocused();
  await button(page, "Use a recovery code").click();
  await page.getByLabel("Recovery code").fill(recoveryCode);
  await button(page, "Sign in").click();
  await expect(page).toHaveURL(`${owner.origin}/`);
});

test("a member chooses Arabic, and is led through the setup that the agency requires", async ({ page, world }) => {
  const { auth, entry } = CATALOGUES.ar;
  const agency = await world.createAgency({ name: "المرفأ" });
  const member = await agency.addMember();
  await addAuthenticator(world, agency.owner);
  await agency.owner.must("PUT", "/api/admin/second-factor", { requiredOf: "everyone" });
  await open(page, `${member.origin}/sign-in`);
  await page.getByLabel("Email").fill(member.email);
  await page.getByLabel("Language").selectOption("ar");
  await expect(page.locator("html")).toHaveAttribute("dir", "rtl");
  await expect(page.getByLabel(entry.email)).toHaveValue(member.email);
  await page.getByLabel(auth.password.label).fill("not the password");
  await button(page, auth.signIn.title).click();
  await expect(page.getByText(auth.errors.noMatch)).toBeVisible();
  await expectNoEnglish(page);
  await checkScreen(page, "sign-in-arabic");

  await page.getByLabel(auth.password.label).fill(PASSWORD);
  await button(page, auth.signIn.title).click();
  await expect(page.getByRole("heading", { name: auth.setup.title })).toBeVisible();
  await page.getByLabel(auth.password.label).fill(PASSWORD);
  await button(page, auth.setup.continue).click();
  const secret = (await page.locator("code").innerText()).replaceAll(" ", "");
  await expectNoEnglish(page);
  await page.getByLabel(auth.code.label).fill(codeAt(secret));
  await button(page, auth.setup.turnOn).click();
  await button(page, auth.recovery.saved).click();
  await expect(page).toHaveURL(`${member.origin}/`);
});

test("a member changes their address in Japanese, and confirms it on another device", async ({ page, world }) => {
  const { account, auth, entry } = CATALOGUES.ja;
  const member = await (await world.createAgency({ name: "みなと商事" })).addMember();
  const email = `${unique("new")}@example.test`;
  await openAs(page, member, "/settings/account");
  await page.getByLabel("Language").selectOption("ja");
  await button(page, account.email.change).click();
  await page.getByLabel(account.email.new).fill(email);
  await page.getByRole("dialog").getByLabel(auth.password.label).fill(PASSWORD);
  await button(page, account.email.send).click();
  await expect(button(page, account.email.cancel)).toBeVisible();
  await expectNoEnglish(page, "Test Account General");
  await checkScreen(page, "account-japanese");

  await page.context().clearCookies();
  await chooseLanguage(page, member.origin, "ja");
  await open(page, (await world.mailbox.take(email, /メールアドレスの確認/)).link);
  await page.getByLabel(entry.email).fill(member.email);
  await page.getByLabel(auth.password.label).fill(PASSWORD);
  await button(page, auth.signIn.title).click();
  await button(page, auth.confirmEmail.confirm).click();
  await expect(page.getByRole("main").getByText(email)).toBeVisible();
  await world.mailbox.take(member.email, /変更されました/);
});
