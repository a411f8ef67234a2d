import { PDFDocument } from "pdf-lib";
import { CATALOGUES } from "@/lib/core/language/catalogues";
import { button, expect, openAs, test } from "../support/browser";
import { chooseLanguage, expectNoEnglish } from "../support/language";

const { knowledge: words, files, common } = CATALOGUES.ar;
const toFile = (name: string, content: string | Uint8Array) => ({ name, mimeType: "", buffer: Buffer.from(content) });

test("a manager fills a base in Arabic, and an admin meets no English there either", async ({ page, world }) => {
  const agency = await world.createAgency();
  const client = await agency.addClient();
  const manager = await client.addMember("manager");
  const pdf = await PDFDocument.create();
  for (const text of ["Refunds", ""]) pdf.addPage().drawText(text);
  const dialog = page.getByRole("dialog");
  const check = () => expectNoEnglish(page, "Refunds", "Test Account", agency.name, client.name);
  async function checkAndClose() {
    await check();
    await page.keyboard.press("Escape");
    await expect(dialog).toHaveCount(0);
  }

  await chooseLanguage(page, manager.origin, "ar");
  await openAs(page, manager, "/settings/knowledge");
  await button(page, words.bases.new).click();
  await page.getByLabel(common.name, { exact: true }).fill("الاستقبال");
  await check();
  await button(page, words.newBase.create).click();

  const given = [toFile("دليل.pdf", await pdf.save()), toFile("قديم.pdf", "%PDF-1.7"), toFile("فارغ", "")];
  await page.getByLabel(words.add.filePicker).setInputFiles(given);
  await expect(page.getByText(files.errors.reasons.empty)).toBeVisible();
  await expect(page.getByText(files.errors.reasons.damaged)).toBeVisible();
  await expect(button(page, `${words.status.ready} 1`)).toBeVisible();
  await button(page, "دليل.pdf").click();
  await expect(dialog).toContainText("لم يُعثر على نص في الصفحة 2.");
  await checkAndClose();

  await page.getByRole("button", { name: words.add.website }).click();
  await page.getByLabel(words.address.address, { exact: true }).fill("ftp://example.com");
  await page.keyboard.press("Enter");
  await expect(dialog).toContainText(words.errors.address.scheme);
  await check();
  await button(page, common.cancel).click();

  await page.getByRole("button", { name: words.add.pairs }).click();
  await check();
  const csv = "السؤال,الإجابة\nأين أركن؟,في الفناء.\nهل الكلاب مسموحة؟,";
  await page.getByLabel(words.add.sheetPicker).setInputFiles(toFile("أسئلة.csv", csv));
  await expect(dialog).toContainText(`الصف 3: ${words.errors.import.noAnswer}`);
  await check();
  await button(page, "استيراد سؤال واحد").click();

  await button(page, words.question.title).click();
  await page.getByRole("textbox", { name: words.question.label }).fill("refunds");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("list", { name: words.question.passages })).toContainText("الصفحة 1");
  await check();

  await chooseLanguage(page, agency.owner.origin, "ar");
  await openAs(page, agency.owner, new URL(page.url()).pathname);
  await expect(page.getByRole("link", { name: "أسنِدها إلى مساعد" })).toBeVisible();
  await button(page, "المزيد لـ \u2068الاستقبال\u2069").click();
  await check();
  await page.getByRole("menuitem", { name: common.delete }).click();
  await expect(dialog).toContainText(words.usedBy.nobody);
  await checkAndClose();
  await page.getByRole("link", { name: words.base.back }).click();
  await button(page, words.bases.new).click();
  await page.getByRole("combobox", { name: words.owner.label }).selectOption("all");
  await check();
});
