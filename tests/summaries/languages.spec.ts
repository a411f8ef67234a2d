import type { Page } from "@playwright/test";
import { arabic } from "@/messages/ar";
import { button, expect, open, openAs, test } from "../support/browser";
import { chooseLanguage, expectNoEnglish } from "../support/language";

const { common, summaries, claims } = arabic;

async function checkDialog(page: Page, opener: string, ...data: string[]) {
  await button(page, opener).click();
  await expect(page.getByRole("dialog")).toBeVisible();
  await expectNoEnglish(page, ...data);
  await button(page, common.cancel).click();
}

test("a member makes a summary, works on its claims and reads the glossary in Arabic", async ({ page, world }) => {
  const agency = await world.createAgency({ plan: "unlimited" });
  await agency.owner.must("PATCH", "/api/admin/features", { summaries: true });
  const { key } = await world.addKey(agency.owner);
  const member = await agency.addMember();
  const { models } = await member.must("GET", "/api/models");
  const data = [agency.name, "General", (await member.must("GET", "/api/me")).name];
  data.push(...models.map(({ name }: { name: string }) => name));
  await chooseLanguage(page, member.origin, "ar");
  await openAs(page, member, "/summaries");
  await expect(page.getByText(summaries.list.empty)).toBeVisible();
  await expectNoEnglish(page, ...data);

  await page.getByRole("link", { name: summaries.new.title }).click();
  for (const name of [summaries.kinds.audio, summaries.kinds.collection, summaries.kinds.text]) {
    await page.getByRole("radio", { name, exact: true }).check();
    await expectNoEnglish(page, ...data);
  }
  world.fake.script(key, { text: "Title: الجسر\n\nافتُتح الجسر في مايو." });
  await page.getByLabel(summaries.source.text).fill("نص طويل عن الجسر");
  await button(page, summaries.new.submit).click();
  await expect(page.getByText(claims.workbench.empty)).toBeVisible();
  const id = page.url().split("/").at(-1);
  data.push((await member.must("GET", `/api/summaries/${id}`)).modelName);
  const first = await member.must("POST", `/api/summaries/${id}/claims`, { text: "افتُتح الجسر", confidence: 0.9 });
  const second = await member.must("POST", `/api/summaries/${id}/claims`, { text: "الجسر مغلق" });
  const relation = { targetClaimId: second.id, relationTypeId: "supports" };
  await member.must("POST", `/api/claims/${first.id}/relations`, relation);

  await open(page, page.url());
  await page.getByRole("button", { name: first.text }).click();
  await expect(page.getByRole("list", { name: claims.relations.label })).toContainText(claims.glossary.supports.name);
  for (const opener of [claims.workbench.extract, claims.tree.addSubclaim, claims.tree.delete])
    await checkDialog(page, opener, ...data);
  await button(page, claims.tree.relate).click();
  await page.getByRole("dialog").getByRole("button", { name: claims.relate.verb }).click();
  await expect(page.getByText(claims.errors.relationExists)).toBeVisible();
  await expectNoEnglish(page, ...data);
  await button(page, common.cancel).click();

  await button(page, claims.workbench.more).click();
  await page.getByRole("menuitem", { name: claims.workbench.glossary }).click();
  await checkDialog(page, claims.glossary.relation.add, ...data);
});
