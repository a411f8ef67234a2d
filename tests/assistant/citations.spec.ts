import type { PDFPage } from "pdf-lib";
import { createAssistant } from "../support/assistants";
import { button, checkScreen, expect, lastReply, openAs, PHONE, reload, say, test } from "../support/browser";
import type { RecordedRequest } from "../support/fake-provider/types";
import { webPage } from "../support/website";
import { buildPdf } from "./documents/build-pdf";

const PAGES = ["Welcome to the bakery.", "Refunds take 14 days.", "Dogs wait outside."];

/** Cites by the numbers under which it was given the passages, as a model would. */
function answer({ messages }: RecordedRequest): string {
  const passages = messages.at(-1)?.text.split("<passage>") ?? [];
  const cite = (words: string) => passages.find((passage) => passage.includes(words))?.match(/\[\d+\]/)?.[0];
  return `Refunds take **14 days** ${cite("14 days")}. We deliver on Fridays${cite("Fridays")}, says \`a[1]\` [42].`;
}

test("an admin crawls a site and uploads a PDF, and a client's member opens the pages that a reply cites", async ({
  page,
  world,
}) => {
  const site = world.website.serve({
    "/": webPage("Corner Bakery", "<p>Fresh bread every morning, from the ovens behind our shop.</p>", ["/delivery"]),
    "/delivery": webPage("Delivery", "<p>We deliver on Fridays, to any address within ten miles.</p>", ["/"]),
  });
  const pdf = await buildPdf(...PAGES.map((text) => (sheet: PDFPage) => sheet.drawText(text, { x: 50, y: 700 })));
  const agency = await world.createAgency();
  const client = await agency.addClient();
  await world.addKey(agency.owner, "openai", { behaviour: { answer } });

  await openAs(page, agency.owner, `/settings/clients/${client.id}/knowledge`);
  await button(page, "New knowledge base").click();
  await page.getByLabel("Name").fill("Front desk");
  await button(page, "Create").click();
  await page.getByRole("button", { name: /^Add (a )?website/ }).click();
  await page.getByLabel("Address").fill(site);
  await button(page, "Add").click();
  await page.getByLabel("Files to add").setInputFiles({ name: "Handbook.pdf", mimeType: "", buffer: Buffer.from(pdf) });
  await expect(button(page, "Ready 3")).toBeVisible({ timeout: 30_000 });
  const [base] = (await agency.owner.must("GET", "/api/admin/knowledge")).items;
  await createAssistant(agency.owner, { workspaceId: client.id, knowledgeBaseIds: [base.id] });

  await openAs(page, await client.addMember());
  await page.getByRole("button", { name: /^Concierge/ }).click();
  await say(page, "How long do refunds take, and when do you deliver?");
  const marker = (title: string) => lastReply(page).getByRole("button", { name: new RegExp(`^Source \\d: ${title}`) });
  const sources = lastReply(page).getByRole("list", { name: "Sources" }).getByRole("button");
  const passage = page.getByRole("dialog");
  await expect(sources).toHaveCount(2);
  await expect(marker("")).toHaveCount(2);
  await expect(lastReply(page)).toContainText("says a[1] [42].");
  await checkScreen(page, "citations");

  await marker("Handbook.pdf").press("Enter");
  await expect(passage).toContainText("Handbook.pdfPage 2Refunds take 14 days.");
  await checkScreen(page, "citation-open");
  const href = (await passage.getByRole("link", { name: "Open at page 2" }).getAttribute("href")) ?? "";
  expect(href).toMatch(/\/file#page=2$/);
  expect(await page.evaluate(async (url) => (await (await fetch(url)).blob()).size, href)).toBe(pdf.length);
  await page.keyboard.press("Escape");
  await expect(marker("Handbook.pdf")).toBeFocused();

  await page.setViewportSize(PHONE);
  await reload(page);
  await marker("Delivery").click();
  await expect(passage).toContainText("We deliver on Fridays");
  const opened = page.context().waitForEvent("page");
  await passage.getByRole("link", { name: "Open the page" }).click();
  await expect(await opened).toHaveURL(`${site}/delivery`);
});
