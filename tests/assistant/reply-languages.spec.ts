import { japanese } from "@/messages/ja";
import { expect, openAs, test } from "../support/browser";
import { chooseLanguage, expectNoEnglish } from "../support/language";

test("a reply that failed in English is read in Japanese, as is the budget's refusal to try again", async ({
  page,
  world,
}) => {
  const agency = await world.createAgency({ name: "みなと商事" });
  const [{ key }, member] = await Promise.all([world.addKey(agency.owner), agency.addMember()]);
  world.fake.script(key, { fail: "too_long" });
  const { id } = await member.chat("こんにちは");
  await agency.owner.must("PUT", "/api/admin/budgets", { unit: "tokens", amount: 1 });

  await chooseLanguage(page, member.origin, "ja");
  await openAs(page, member, `/c/${id}`);
  await expect(page.getByRole("article").last()).toContainText(japanese.replies.endings.too_long);
  await page.getByRole("textbox").fill("もう一度");
  await page.keyboard.press("Enter");
  await expect(page.getByText(/このサイトの月間予算.*管理者に引き上げを依頼してください。/)).toBeVisible();
  await expectNoEnglish(page, "Test Account", "OpenAI gpt mini");
});
