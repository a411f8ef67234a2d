import { japanese } from "@/messages/ja";
import { button, expect, open, openAs, test } from "../support/browser";
import { handOff, setUpBakery } from "../support/insights";
import { chooseLanguage, expectNoEnglish } from "../support/language";

const { common, inbox, insights } = japanese;

test("a manager is mailed, and uses the inbox, leads, insights and visitors' data, in Japanese", async ({
  page,
  world,
}) => {
  const { agency, owner, client, base, visitor, askInVain } = await setUpBakery(world);
  const manager = await client.addMember("manager");
  await world.sql`update members set last_language = 'ja' where tenant_id = ${agency.id} and email = ${manager.email}`;
  const turn = await askInVain(visitor, "Where can I park?");
  await handOff(visitor, turn, { email: "visitor@example.com" });
  const mail = await world.mailbox.take(manager.email, /1人の訪問者が回答を待っています/);
  expect(mail.text).toContain(inbox.mail.waiting.openChat);
  await owner.must("POST", `/api/inbox/${turn.id}/messages`, { text: "裏庭です。" });

  const { name } = await manager.must("GET", "/api/me");
  const { widgetName, staffName } = await manager.must("GET", `/api/inbox/${turn.id}`);
  const { name: baseName } = await manager.must("GET", `/api/admin/knowledge/${base.id}`);
  const names = [name, client.name, "Corner Bakery", "Concierge", baseName, widgetName, staffName];
  const check = () => expectNoEnglish(page, ...names, "Where can I park?", "I do not know.");
  await chooseLanguage(page, manager.origin, "ja");
  await openAs(page, manager, `/settings/inbox?chat=${turn.id}`);
  await button(page, inbox.chat.more).click();
  await page.getByRole("menuitem", { name: inbox.chat.delete }).click();
  await expect(page.getByText(inbox.chat.deleteWarning)).toBeVisible();
  await check();

  await open(page, `${manager.origin}/settings/leads`);
  await expect(page.getByText(inbox.leads.onlyForReply)).toBeVisible();
  await check();

  await open(page, `${manager.origin}/settings/insights`);
  await expect(page.locator(".recharts-bar-rectangle path").first()).toBeVisible();
  await button(page, insights.question.answer).click();
  await expect(page.getByText(insights.answer.fromStaff)).toBeVisible();
  await check();

  await open(page, `${manager.origin}/settings/visitors`);
  await page.getByLabel(inbox.retention.field).fill("３０日");
  await button(page, common.save).click();
  await expect(page.getByText("訪問者の保存期間を30日にしました。")).toBeVisible();
  await page.getByLabel(inbox.person.field).fill("visitor@example.com");
  await button(page, inbox.person.find).click();
  await button(page, inbox.finding.erase).click();
  await expect(page.getByRole("dialog")).toContainText("チャット1件、リード1件");
  await check();
});
