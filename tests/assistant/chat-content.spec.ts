import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import sharp from "sharp";
import { createAssistant } from "../support/assistants";
import { button, checkScreen, expect, lastReply, openAs, PHONE, reload, say, test, WIDE } from "../support/browser";
import type { Behaviour, RecordedRequest } from "../support/fake-provider/types";
import { createBase } from "../support/knowledge";
import { calling, setUpToolChat } from "../support/tool-chat";

const fence = (language: string, code: string) => `\`\`\`${language}\n${code}\n\`\`\``;
const FLOW = "flowchart LR\n  A[Order] --> B{Paid?}\n  B -->|Yes| C[Ship]\n  B -->|No| D[Remind]";
const PRICES = "| Item | Change |\n| --- | ---: |\n| Thé | -3.5 |\n| =1+1 | 4 |";
const EVERYTHING = [
  "# Refunds",
  "They take **14 days** [1], as [the terms](https://example.test/terms) say.[^note] Call `refund()`.",
  "## Steps",
  "1. Find the order\n   - by number\n   - by name\n2. Pay it back",
  "- [x] Ask the **customer**\n- [ ] Tell the bank",
  "> Be kind, *always*.",
  PRICES,
  "| Plan | Who it suits | What to watch for |\n|-|-|-|\n| Basic | A shop with a single till | No refunds on public holidays |",
  `|${" Department |".repeat(9)}\n|${"-|".repeat(9)}\n|${" 1,200,000 |".repeat(9)}`,
  fence("python", "def refund(order):\n    return order.total * 0.9  # less the fee, which the bank keeps in any case"),
  "The fee is $f = 0.1t$, so:\n\\[\n\\sum_{i=1}^{n} \\frac{t_i}{10}\n\\]",
  fence("mermaid", FLOW),
  fence("mermaid", "flowchart LR\n  A --> [["),
  "![chart](https://images.test/chart.png)",
  "يستغرق استرداد المبلغ **أسبوعين**.\n\n- البند الأول",
  "[^note]: Working days.",
].join("\n\n");

async function attachPicture(page: Page, name: string, width: number, height: number) {
  const buffer = await sharp({ create: { width, height, channels: 3, background: "coral" } })
    .png()
    .toBuffer();
  await page.locator("input[type=file]").setInputFiles({ name, mimeType: "image/png", buffer });
}

/** Pastes with the keyboard into an editor for formatted text and into a plain field. */
async function paste(page: Page) {
  await page.evaluate(() =>
    document.body.insertAdjacentHTML(
      "beforeend",
      '<div id="pasted" style="position:fixed;top:0"><div contenteditable></div><textarea></textarea></div>',
    ),
  );
  const [editor, field] = [page.locator("#pasted > div"), page.locator("#pasted > textarea")];
  for (const target of [editor, field]) await target.press("ControlOrMeta+v");
  const pasted = { html: await editor.innerHTML(), text: await field.inputValue() };
  await page.locator("#pasted").evaluate((box) => box.remove());
  return pasted;
}

test("a chat with every kind of content reads well, wide and narrow", async ({ page, world }) => {
  const { member, server, script } = await setUpToolChat(world, [{ name: "refund", run: () => "Paid" }], ["refund"]);
  const base = await createBase(member);
  await base.add({ title: "Handbook", text: "Refunds take 14 days." });
  const assistant = await createAssistant(member, {
    name: "Desk",
    toolServerIds: [server.id],
    knowledgeBaseIds: [base.id],
  });
  await openAs(page, member, `/?assistant=${assistant.id}`);
  await attachPicture(page, "tall.png", 300, 900);
  await attachPicture(page, "wide.png", 1200, 300);
  await expect(page.getByRole("list", { name: "Attachments" }).locator("img")).toHaveCount(2);
  const byRequest: Record<string, Behaviour> = {
    "How long do refunds take?": { text: EVERYTHING, reasoning: "**Reading** the handbook." },
    "Now fail.": { fail: "bad_request" },
    "Now count.": { text: "one two three", holdAfter: { tokens: 2, until: new Promise(() => {}) } },
    "Now pay it back.": calling(["refund", { order: 7 }]),
  };
  // Chosen by the question, since the chat's title is asked for in between.
  const choose = (asked = "") =>
    Object.entries(byRequest).findLast(([question]) => asked.includes(question))?.[1] ?? {};
  script(
    ...Array.from({ length: 8 }, () => ({ decide: ({ messages }: RecordedRequest) => choose(messages.at(-1)?.text) })),
  );

  await say(page, "How long do refunds take?");
  await expect(button(page, "Copy the reply")).toBeVisible();
  await say(page, "Now fail.");
  await expect(button(page, "Retry")).toBeEnabled();
  await say(page, "Now count.");
  await expect(lastReply(page)).toContainText("one two");
  await button(page, "Stop").click();
  await expect(lastReply(page)).toContainText("Stopped");
  await say(page, "Now pay it back.");
  await expect(button(page, "Allow")).toBeEnabled();
  await reload(page);

  const reply = page.getByRole("article", { name: "Reply" }).first();
  await expect(reply.getByRole("img", { name: "Diagram" })).toHaveCount(1);
  await expect(reply.locator("pre").last()).toContainText("A --> [[");
  await expect(reply.locator(".katex")).toHaveCount(2);
  await expect(reply.getByRole("heading", { level: 2 })).toHaveText(["Refunds", "Steps"]);
  await expect(reply.getByRole("checkbox", { name: "Ask the customer" })).toBeChecked();
  await expect(reply.getByRole("button", { name: "Source 1: Handbook" })).toBeVisible();
  await reply.getByText("Reasoning").click();
  await expect(reply.locator("details strong")).toHaveText("Reading");
  for (const [name, ratio] of Object.entries({ "tall.png": 1 / 3, "wide.png": 4 })) {
    const box = await page.getByRole("img", { name }).boundingBox();
    expect((box?.width ?? 0) / (box?.height ?? 1)).toBeCloseTo(ratio, 1);
  }
  await checkScreen(page, "content");

  await page.setViewportSize(PHONE);
  await expect(reply.getByRole("region", { name: "Table" })).toHaveText([/^Department/]);
  expect(await page.getByRole("log").evaluate((log) => log.scrollWidth)).toBeLessThanOrEqual(PHONE.width);
  await page.setViewportSize(WIDE);
  await button(page, "Show the diagram’s code").click();
  await expect(reply.locator("pre").nth(1)).toHaveText(FLOW);
  await button(page, "Copy the reply").first().click();
  const { text } = await paste(page);
  expect(text).toContain("They take 14 days [1], as the terms (https://example.test/terms) say.");
  expect(text).toMatch(/Sources:\n\n• \[1\] Handbook$/);
});

test("a reply and its table are copied, with and without the newer clipboard", async ({ page, world }) => {
  const { owner } = await world.createAgency();
  const markdown = `Hello **you**, $x^2$.\n\n${PRICES}`;
  await world.addKey(owner, "openai", { behaviour: { text: markdown } });
  await openAs(page, owner, `/c/${(await owner.chat("Go")).id}`);
  for (const hasClipboard of [true, false]) {
    // As on plain http.
    if (!hasClipboard) await page.evaluate(() => Object.defineProperty(navigator, "clipboard", { value: undefined }));
    await button(page, "Copy the reply").click();
    const { text, html } = await paste(page);
    expect(text).toBe("Hello you, x^2.\n\nItem\tChange\nThé\t-3.5\n=1+1\t4");
    expect(html).toMatch(/<strong>you<\/strong>,.*<code>x\^2<\/code>.*<table.*<td>Thé<\/td>/);
    expect(html).not.toMatch(/class=|color|<button/);
    await button(page, "Copy as Markdown").click();
    expect((await paste(page)).text).toBe(markdown);
  }
  await button(page, "Copy the table").click();
  expect((await paste(page)).text).toBe("Item\tChange\nThé\t-3.5\n'=1+1\t4");
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, "Save the table as CSV").click()]);
  expect(await readFile(await file.path(), "utf8")).toBe("\ufeffItem,Change\r\nThé,-3.5\r\n'=1+1,4\r\n");
});

test("a diagram is drawn only once it is whole, and fetches nothing that it names", async ({ page, world }) => {
  const { owner } = await world.createAgency();
  const source = [
    '%%{init: {"securityLevel": "loose", "themeCSS": "* { background: url(/named/css) }"}}%%',
    "flowchart LR",
    `A["<img src='/named/label'>"] --> B@{ img: "/named/node", label: "B" }`,
    'click A "/named/link"',
  ].join("\n");
  const rest = Promise.withResolvers<void>();
  const behaviour = { text: fence("mermaid", source), holdAfter: { tokens: 11, until: rest.promise } };
  await world.addKey(owner, "openai", { behaviour });
  const requests: string[] = [];
  page.on("request", (request) => requests.push(request.url()));
  await openAs(page, owner);
  await say(page, "Draw");
  await expect(lastReply(page).locator("pre")).toContainText("flowchart");
  await expect(lastReply(page).locator("img")).toHaveCount(0);
  rest.resolve();
  const picture = lastReply(page).getByRole("img", { name: "Diagram" });
  await picture.evaluate((image: HTMLImageElement) => image.decode());
  await picture.click();
  expect(requests.filter((url) => url.startsWith("http") && url.includes("/named/"))).toEqual([]);
});
