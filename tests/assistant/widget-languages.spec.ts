import type { Frame, Locator } from "@playwright/test";
import { createAssistant } from "../support/assistants";
import { expect, openAs } from "../support/browser";
import { chatFrame, launcher, pageWith, test } from "../support/client-website";
import { createBase } from "../support/knowledge";
import { chooseLanguage, expectNoEnglish } from "../support/language";
import { createWidget } from "../support/widgets";

const MIXED = `نفتح في التاسعة [1].

Parking is free. 駐車は**「無料」**です。

- أحضر بطاقتك

- Bring cash

> \`code\` اقتباس

\`\`\`
// تعليق
\`\`\``;

const directions = (elements: Locator) =>
  elements.evaluateAll((all) => all.map((element) => getComputedStyle(element).direction));

test("an Arabic widget on an English page has no English, and each paragraph runs its own way", async ({
  page,
  world,
  website,
}) => {
  const { owner, name } = await world.createAgency({ plan: "unlimited" });
  const { key } = await world.addKey(owner);
  const base = await createBase(owner);
  await base.add({ title: "ساعات العمل", text: "ساعات العمل من التاسعة إلى الخامسة." });
  const assistant = await createAssistant(owner, { name: "الاستقبال", knowledgeBaseIds: [base.id] });
  const widget = await createWidget(owner, { assistantId: assistant.id, origins: [website.url] });
  website.serve({ "/": pageWith(widget.snippet.replace("async", 'data-language="ar-EG" async')) });

  await page.goto(website.url);
  await expect(launcher(page)).toHaveAccessibleName("فتح المحادثة");
  await launcher(page).click();
  const chat = chatFrame(page);
  const press = (name: string) => chat.getByRole("button", { name, exact: true }).click();
  world.fake.script(key, { text: MIXED });
  await chat.getByRole("textbox").fill("ما هي ساعات العمل؟");
  await press("إرسال");
  await press("المصدر 1: \u2068ساعات العمل\u2069");
  const frame = page.frame({ url: /embed/ }) as Frame;
  await expectNoEnglish(frame, name, MIXED);
  await press("إغلاق");

  const reply = chat.getByRole("article").last();
  await expect(reply.locator("strong")).toHaveText("「無料」");
  expect(await directions(chat.getByRole("main"))).toEqual(["rtl"]);
  expect(await directions(reply.locator(".markdown > p"))).toEqual(["rtl", "ltr"]);
  expect(await directions(reply.locator(".markdown li"))).toEqual(["rtl", "ltr"]);
  expect(await directions(reply.locator("blockquote, code, pre"))).toEqual(["rtl", "ltr", "ltr"]);

  await owner.must("PATCH", widget.path, { leadForm: "off" });
  await press("اترك بياناتك");
  await chat.locator("[name=email]").fill("visitor@example.com");
  await chat.getByRole("checkbox").check();
  await press("إرسال البيانات");
  await expect(chat.getByRole("alert")).toHaveText("لا تتضمن هذه المحادثة نموذج تواصل.");
  await expectNoEnglish(frame, name, MIXED);
  await press("إلغاء");

  await press("التحدث إلى موظف");
  await chat.locator("[name=email]").fill("visitor@example.com");
  await press("طلب موظف");
  await expect(chat.getByText("بانتظار أحد الموظفين")).toBeVisible();
  await expectNoEnglish(frame, name, MIXED);

  await press("إغلاق المحادثة");
  const [{ id }] = (await owner.must("GET", "/api/inbox")).conversations;
  await owner.must("POST", `/api/inbox/${id}/messages`, { text: "أهلًا" });
  await expect(launcher(page)).toHaveAccessibleName("فتح المحادثة, الردود غير المقروءة: 1");
});

test("an admin fixes the language of the agency and of a client, and previews a widget in any", async ({
  page,
  world,
}) => {
  const agency = await world.createAgency({ plan: "unlimited" });
  const { owner } = agency;
  // Or these screens would follow the site's language too.
  await chooseLanguage(page, owner.origin, "en");
  const client = await agency.addClient();
  const widget = await createWidget(owner, { workspaceId: client.id });
  const select = page.getByRole("combobox", { name: "Language", exact: true });
  async function save() {
    await page.locator("form", { has: select }).getByRole("button", { name: "Save", exact: true }).click();
    await expect(page.getByText("Not saved yet")).toBeHidden();
    return /<html lang="(\w+)"/.exec((await client.stranger.get(`/embed/${widget.id}`)).text)?.[1];
  }

  await openAs(page, owner, "/settings/brand");
  await select.selectOption("Deutsch");
  expect(await save()).toBe("de");

  await openAs(page, owner, `/settings/clients/${client.id}/site`);
  await expect(select).toHaveValue("de");
  await expect(select).toHaveAccessibleDescription(/Follows your brand/);
  await select.selectOption("日本語");
  expect(await save()).toBe("ja");

  await openAs(page, owner, `/settings/widgets/${widget.id}`);
  const preview = page.frameLocator("iframe");
  await expect(preview.getByText("こんにちは。")).toBeVisible();
  await page.getByLabel("Language shown").selectOption("Français");
  await expect(preview.getByText("Bonjour")).toBeVisible();
  await expect(page.getByLabel("Greeting")).toHaveAttribute("placeholder", /^Bonjour/);
});
