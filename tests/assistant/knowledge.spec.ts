import type { Page } from "@playwright/test";
import { PDFDocument } from "pdf-lib";
import { button, checkScreen, expect, openAs, test } from "../support/browser";

const toFile = (name: string, content: string | Uint8Array) => ({ name, mimeType: "", buffer: Buffer.from(content) });
const rowOf = (page: Page, title: string) => page.getByRole("listitem").filter({ has: button(page, title) });

async function makePdf(lastPage: string) {
  const pdf = await PDFDocument.create();
  for (const text of ["Welcome to the bakery.", lastPage]) pdf.addPage().drawText(text, { x: 50, y: 700 });
  return toFile("handbook.pdf", await pdf.save());
}

test("a manager fills a base on their client's site, and an admin sees it under that client", async ({
  page,
  world,
}) => {
  const agency = await world.createAgency();
  const client = await agency.addClient({ name: "Corner Bakery" });
  await openAs(page, await client.addMember("manager"), "/settings/knowledge");
  await button(page, "New knowledge base").click();
  await page.getByLabel("Name").fill("Front desk");
  await expect(page.getByRole("combobox")).toHaveCount(0);
  await button(page, "Create").click();

  const files = page.getByLabel("Files to add");
  await files.setInputFiles([
    await makePdf("Refunds take 30 days."),
    toFile("old.pdf", "%PDF-1.7"),
    toFile("nil.txt", ""),
  ]);
  await expect(page.getByRole("list", { name: "Files being added" })).toContainText("This file is empty.");
  await expect(rowOf(page, "old.pdf")).toContainText("This file is damaged");
  await expect(rowOf(page, "handbook.pdf")).toContainText("Ready");
  await files.setInputFiles(await makePdf("Refunds take 14 days."));
  await button(page, "Replace").click();

  await page.getByRole("button", { name: "Add Q&A" }).click();
  const csv = "Antwort;Frage\nBehind the shop.;Where can I park?\n;Are dogs welcome?";
  await page.getByLabel("Spreadsheet to import").setInputFiles(toFile("faq.csv", csv));
  await expect(page.getByRole("dialog")).toContainText("Row 3: It has no answer.");
  await button(page, "Import 1 pair").click();
  await expect(page.getByRole("button", { name: "Add Q&A" })).toBeFocused();
  await button(page, "Where can I park?").click();
  await page.getByRole("textbox", { name: "Answer" }).fill("In the yard.");
  await button(page, "Save").click();
  await expect(button(page, "Where can I park?")).toBeFocused();
  await expect(button(page, "Ready 2")).toBeVisible();
  await checkScreen(page, "knowledge-base");
  await expect(page.getByRole("main")).not.toContainText(/agency|client|plan\b|model/i);

  await button(page, "Try a question").click();
  await page.getByRole("textbox", { name: "Question" }).fill("refunds and parking");
  await page.keyboard.press("Enter");
  const passages = page.getByRole("list", { name: "Passages" });
  await expect(passages).toContainText(/handbook\.pdfPage 2Refunds take 14 days\./);
  await expect(passages).toContainText("In the yard.");
  await page.keyboard.press("Escape");

  await button(page, "Failed 1").click();
  await expect(rowOf(page, "handbook.pdf")).toHaveCount(0);
  await button(page, "More for old.pdf").click();
  await page.getByRole("menuitem", { name: "Delete" }).click();
  await button(page, "Delete").click();
  await expect(page.getByText("No failed sources")).toBeVisible();
  await expect(page.locator(":focus")).toContainText("No failed sources");

  // The row that is sought falls in a later passage than the table's header.
  await files.setInputFiles(toFile("prices.md", `|Loaf|Price|\n|-|-|\n${"|Rye|3.80|\n".repeat(200)}|Sourdough|4.50|`));
  await button(page, "Ready 3").click();
  await button(page, "Try a question").click();
  await page.getByRole("textbox", { name: "Question" }).fill("sourdough");
  await page.keyboard.press("Enter");
  await expect(passages.getByRole("cell", { name: "Sourdough" })).toBeVisible();
  await page.keyboard.press("Escape");
  await button(page, "prices.md").click();
  await expect(page.getByRole("dialog").getByRole("cell", { name: "Sourdough" })).toBeVisible();
  await checkScreen(page, "knowledge-source");

  const [base] = (await agency.owner.must("GET", "/api/admin/knowledge")).items;
  const assistant = { name: "Concierge", workspaceId: client.id, knowledgeBaseIds: [base.id] };
  await agency.owner.must("POST", "/api/admin/assistants", assistant);
  await openAs(page, agency.owner, `/settings/clients/${client.id}/knowledge`);
  await expect(page.getByRole("link", { name: "Front desk" })).toContainText("3 sources");
  await button(page, "More for Front desk").click();
  await page.getByRole("menuitem", { name: "Delete" }).click();
  await expect(page.getByRole("dialog")).toContainText("Concierge will no longer answer from it.");
  await button(page, "Delete").click();
  await expect(page.getByText("No knowledge bases yet")).toBeVisible();
});
