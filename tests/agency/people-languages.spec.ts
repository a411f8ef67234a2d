import { CATALOGUES } from "@/lib/core/language/catalogues";
import { button, checkScreen, expect, open, openAs, test } from "../support/browser";
import { chooseLanguage, expectNoEnglish } from "../support/language";
import { PASSWORD } from "../support/world";

test("someone signs up in Japanese, from the first page to the mail and back", async ({ page, world }) => {
  const { entry } = CATALOGUES.ja;
  const { owner, slug } = await world.createAgency({ name: "みなと商事" });
  await owner.must("PUT", "/api/admin/signup-domains", { domains: [`${slug}.test`] });
  await owner.must("PATCH", "/api/admin/branding", { supportEmail: "help@example.test" });
  await chooseLanguage(page, owner.origin, "ja");
  for (const path of ["/forgot-password", "/join/spent", "/register/spent", "/register"]) {
    await open(page, owner.origin + path);
    await expectNoEnglish(page);
  }

  await page.getByLabel(entry.email).fill("someone@example.test");
  await button(page, entry.linkRequest.submit).click();
  await expect(page.getByText(entry.errors.domainNotAdmitted)).toBeVisible();
  await page.getByLabel(entry.email).fill(`new@${slug}.test`);
  await button(page, entry.linkRequest.submit).click();
  await expect(page.getByText(entry.register.sent)).toBeVisible();

  await open(page, (await world.mailbox.take(`new@${slug}.test`, /メールアドレスの確認/)).link);
  await expectNoEnglish(page);
  await page.getByLabel(entry.join.name).fill("新しいメンバー");
  await page.getByLabel(entry.join.password, { exact: true }).fill(PASSWORD);
  await button(page, entry.join.submit).click();
  await expect(page).toHaveURL(`${owner.origin}/`);
});

test("a manager invites and removes people in Arabic", async ({ page, world }) => {
  const { people, common } = CATALOGUES.ar;
  const client = await (await world.createAgency()).addClient({ name: "المرفأ", brand: { name: "المرفأ" } });
  const [manager, member] = [await client.addMember("manager"), await client.addMember()];
  await chooseLanguage(page, manager.origin, "ar");
  await openAs(page, manager, "/settings/people");
  await page.getByLabel(people.invite.addresses).fill(`new@${client.slug}.test\nnobody@\n${member.email}`);
  await button(page, people.invite.send).click();
  await expect(page.getByText(people.errors.notAnAddress)).toBeVisible();
  const waiting = page.getByRole("region", { name: people.waiting.title });
  await waiting.getByRole("button", { name: /سحب/ }).click();
  await expectNoEnglish(page, "Test Account");
  await page.getByRole("dialog").getByRole("button", { name: common.cancel }).click();
  await checkScreen(page, "people-arabic");

  await page.getByRole("button", { name: member.email }).click();
  await expectNoEnglish(page, "Test Account");
  await page.getByRole("dialog").getByRole("button", { name: common.remove }).click();
  await expect(page.getByText("تمت إزالة")).toBeVisible();
});

test("legal texts keep their own language in a translated page, and agency sign-up is in English", async ({
  page,
  world,
}) => {
  const { origin } = world.operator;
  await chooseLanguage(page, origin, "ar");
  await open(page, `${origin}/legal/dpa`);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(CATALOGUES.ar.legal.titles.dpa);
  await expect(page.locator("main [lang]").first()).toHaveCSS("direction", "ltr");

  await open(page, `${origin}/sign-up/find`);
  await expect(button(page, "Get a link")).toHaveCSS("direction", "ltr");
});
