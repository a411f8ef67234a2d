import type { Locator } from "@playwright/test";
import { arabic } from "@/messages/ar";
import { button, expect, lastReply, open, openAs, PHONE, say, test } from "../support/browser";
import { chooseLanguage, expectNoEnglish } from "../support/language";
import { calling, setUpToolChat } from "../support/tool-chat";

const { chat, common, markdown, shell } = arabic;

const listDirections = (elements: Locator) =>
  elements.evaluateAll((all) => all.map((element) => getComputedStyle(element).direction));

test("a chat, its menus and its errors are in Arabic, from right to left", async ({ page, world }) => {
  const { member, assistant, server, script } = await setUpToolChat(
    world,
    [{ name: "refund", run: () => "تم" }],
    ["refund"],
  );
  script({ text: "سأعيد المبلغ.\n\n```js\nrefund(7);\n```", ...calling(["refund", { الطلب: 7, عاجل: true }]) });
  const names = [`Agency ${member.hostname}`, "Test Account", "Concierge", "Anthropic claude-haiku", server.name];
  const data = [...names, "Markdown JSON refund Echo"];
  const check = async (shown: Locator) => {
    await expect(shown).toBeVisible();
    await expectNoEnglish(page, ...data);
  };
  const checkAndClose = async (role: "menu" | "dialog") => {
    await check(page.getByRole(role));
    await page.keyboard.press("Escape");
    await expect(page.getByRole(role)).toBeHidden();
  };
  await chooseLanguage(page, member.origin, "ar");
  await openAs(page, member, `/?assistant=${assistant.id}`);
  const box = page.getByRole("textbox", { name: chat.composer.label });
  await check(box);
  expect(await listDirections(box)).toEqual(["rtl"]);

  await box.fill("أريد استرداد المبلغ");
  await box.press("Enter");
  await check(button(page, chat.calls.allow));
  await button(page, chat.calls.allow).click();
  await page.locator("summary").click();
  await expect(button(page, markdown.copyCode)).toBeVisible();
  await check(button(page, chat.reply.regenerate));
  await button(page, chat.reply.bad).click();
  await checkAndClose("dialog");

  await page.getByRole("button", { name: /^خيارات/ }).click();
  await check(page.getByRole("menu"));
  await page.getByRole("menuitem", { name: common.delete }).click();
  await checkAndClose("dialog");
  await page.getByRole("button", { name: shell.accountMenu.label }).click();
  await checkAndClose("menu");
  // The key that has K on it types this letter on an Arabic keyboard.
  await box.dispatchEvent("keydown", { key: "ن", code: "KeyK", ctrlKey: true });
  await check(page.getByRole("dialog"));
  await page.getByRole("option", { name: shell.shortcuts.title }).click();
  await checkAndClose("dialog");

  await page.route("**/api/attachments?*", (route) => route.abort());
  await page.locator("input[type=file]").setInputFiles({ name: "ملف", mimeType: "", buffer: Buffer.from("نص") });
  await check(page.getByText(common.request.uploadFailed));

  await page.setViewportSize(PHONE);
  await button(page, shell.openMenu).click();
  const drawer = page.getByRole("dialog");
  await expect.poll(() => drawer.evaluate((one) => one.getBoundingClientRect().right)).toBe(PHONE.width);

  await open(page, `${member.origin}/nowhere`);
  await check(page.getByRole("heading", { name: shell.notFound.title }));
});

test("on an English page, each block of a message takes its own direction", async ({ page, world }) => {
  const { owner } = await world.createAgency();
  const { key } = await world.addKey(owner);
  const text = [
    "## الخطة",
    "API هي واجهة برمجة التطبيقات، مثل `fetchEverything()` و $x + 1$.",
    "This paragraph is in English.",
    "- البند الأول من القائمة\n- Second",
    "> *اقتباس*",
    "| الصنف المطلوب | السعر |\n| --- | --- |\n| Tea | 3 |",
    "### 診療は**「9時」**からです",
  ].join("\n\n");
  world.fake.script(key, { text });
  await openAs(page, owner);
  await say(page, "A first line that is longer than the second\nمرحبا");

  const reply = lastReply(page);
  await expect(reply).toHaveAttribute("aria-busy", "false");
  await expect(reply.locator(".katex")).toBeVisible();
  expect(await listDirections(reply.locator("h2, p, li"))).toEqual(["rtl", "rtl", "ltr", "rtl", "ltr", "rtl"]);
  expect(await listDirections(reply.locator("table, td"))).toEqual(["rtl", "ltr", "rtl"]);
  expect(await listDirections(reply.locator("code, .katex"))).toEqual(["ltr", "ltr"]);
  await expect(reply.getByRole("cell", { name: "Tea" })).toHaveCSS("text-align", "right");
  await expect(reply.locator("h3")).toHaveText("診療は「9時」からです");
  await expect(reply.locator("em")).toHaveCSS("font-style", "normal");

  const [first, last] = await page.getByRole("article", { name: "Your message" }).evaluate((message) => {
    const range = document.createRange();
    range.selectNodeContents(message);
    const lines = [...range.getClientRects()];
    return [lines[0], lines.at(-1)].map((line) => ({ left: line?.left ?? 0, right: line?.right ?? 0 }));
  });
  expect(last?.right).toBeCloseTo(first?.right ?? 0, 0);
  expect(last?.left).toBeGreaterThan(first?.left ?? 0);
});
