import type { Page } from "@playwright/test";
import iconv from "iconv-lite";
import sharp from "sharp";
import { button, checkScreen, expect, lastReply, openAs, PHONE, reload, say, test, WIDE } from "../support/browser";

const finished = (page: Page) => expect(lastReply(page)).toHaveAttribute("aria-busy", "false");

for (const [size, viewport] of Object.entries({ wide: WIDE, "on a phone": PHONE })) {
  test.describe(size, () => {
    test.beforeEach(({ page }) => page.setViewportSize(viewport));

    test("a reply survives a reload, is stopped, regenerated, rated and edited around", async ({ page, world }) => {
      const { owner } = await world.createAgency();
      const { key } = await world.addKey(owner);
      world.fake.script(key, { text: "one two three four", holdAfter: { tokens: 2, until: new Promise(() => {}) } });
      await openAs(page, owner);
      await say(page, "Count");
      await expect(lastReply(page)).toContainText("one two");
      await reload(page);
      await expect(lastReply(page)).toContainText("one two");
      await button(page, "Stop").click();
      await expect(lastReply(page)).toContainText("Stopped");
      await expect.poll(() => world.fake.requests(key).find(({ kind }) => kind === "chat")?.aborted).toBe(true);

      await button(page, "Regenerate").click();
      await expect(lastReply(page)).toContainText(/Echo: Count\s*2\/2/);
      await button(page, "Good reply").click();
      await expect(button(page, "Good reply")).toHaveAttribute("aria-pressed", "true");
      await button(page, "Edit").click();
      await page.getByLabel("Edit your message").fill("Spell");
      await button(page, "Save and send").click();
      await expect(lastReply(page)).toContainText("Echo: Spell");
      await button(page, "Previous version").click();
      await expect(button(page, "Good reply")).toHaveAttribute("aria-pressed", "true");
      await lastReply(page).getByRole("button", { name: "Previous version" }).click();
      await expect(lastReply(page)).toContainText(/one two\s*1\/2.*Stopped/);
      if (viewport === WIDE) await checkScreen(page, "versions");
    });

    test("files are picked, dropped and pasted, and a bad one says why", async ({ page, world }) => {
      const { owner } = await world.createAgency();
      const { key } = await world.addKey(owner, "openai", { models: ["gpt-6-luna", "gpt-3.5-turbo"] });
      await openAs(page, owner);
      const picture = await sharp({ create: { width: 200, height: 200, channels: 3, background: "coral" } })
        .png()
        .toBuffer();
      await page.locator("input[type=file]").setInputFiles([
        { name: "photo.png", mimeType: "image/png", buffer: picture },
        { name: "cities.csv", mimeType: "text/csv", buffer: iconv.encode("city\nŁódź i Kraków\n", "windows-1250") },
        { name: "empty.txt", mimeType: "text/plain", buffer: Buffer.alloc(0) },
      ]);
      const box = page.getByRole("textbox", { name: "Message" });
      await box.evaluate((target) => {
        const carrying = (name: string) => {
          const data = new DataTransfer();
          data.items.add(new File([`Text of ${name}`], name));
          return data;
        };
        target.dispatchEvent(new DragEvent("drop", { bubbles: true, dataTransfer: carrying("dropped.txt") }));
        target.dispatchEvent(new ClipboardEvent("paste", { bubbles: true, clipboardData: carrying("pasted.txt") }));
      });
      const list = page.getByRole("list", { name: "Attachments" });
      await expect(list).toContainText("This file is empty.");
      await list.getByRole("combobox").selectOption("windows-1250");
      await expect(list).toContainText("Łódź i Kraków");
      await box.fill("What is in these?");
      if (viewport === WIDE) await checkScreen(page, "attachments");
      await expect(page.getByText("One file was not attached. Your message will be sent without it.")).toBeVisible();
      await expect(button(page, "Send")).toBeEnabled();
      await button(page, "Remove empty.txt").click();

      const pick = async (model: string) => {
        await page.getByRole("button", { name: /^Model:/ }).click();
        await page.getByRole("option", { name: model }).click();
      };
      await pick("gpt-3.5-turbo");
      await expect(page.getByText("gpt-3.5-turbo cannot read images.")).toBeVisible();
      await expect(button(page, "Send")).toBeDisabled();
      await pick("gpt-6-luna");
      await expect(button(page, "Send")).toBeEnabled();
      await reload(page);
      await expect(list.getByRole("listitem")).toHaveCount(4);
      await button(page, "Send").click();
      await finished(page);
      await expect(page.getByRole("img", { name: "photo.png" })).toBeAttached();
      const sent = JSON.stringify(world.fake.requests(key).find(({ kind }) => kind === "chat")?.body);
      for (const words of ["data:image/png", "Łódź", "Text of dropped.txt", "Text of pasted.txt"])
        expect(sent).toContain(words);
    });

    test("the keyboard alone chats, stops, edits, starts anew and searches", async ({ page, world }) => {
      const { owner } = await world.createAgency();
      const { key } = await world.addKey(owner);
      const { id } = await owner.chat("An old chat");
      await owner.chat("We spoke of marmalade", { id });
      world.fake.script(key, { text: "one two three", holdAfter: { tokens: 1, until: new Promise(() => {}) } });
      const { keyboard } = page;
      const box = page.getByRole("textbox", { name: "Message", exact: true });
      await openAs(page, owner);
      await expect(box).toBeEnabled();
      await keyboard.press("Shift+Escape");
      await keyboard.type("Hello\n");
      await expect(lastReply(page)).toContainText("one");
      await keyboard.press("Escape");
      await expect(lastReply(page)).toContainText("Stopped");
      await keyboard.press("ArrowUp");
      await expect(page.getByLabel("Edit your message")).toBeFocused();
      await keyboard.type(" again\n");
      await expect(lastReply(page)).toContainText("Echo: Hello again");
      await expect(box).toBeFocused();
      await expect(page.getByText("2/2")).toBeVisible();
      for (let tabs = 0; tabs < 2; tabs += 1) await keyboard.press("Shift+Tab");
      await expect(button(page, "Regenerate")).toBeFocused();

      await keyboard.press("ControlOrMeta+Shift+O");
      await expect(page.getByRole("heading", { name: "How can I help?" })).toBeVisible();
      await expect(box).toBeFocused();
      await keyboard.press("ControlOrMeta+k");
      await keyboard.type("MARMAL");
      await expect(page.getByRole("combobox")).toHaveValue("MARMAL");
      await expect(page.getByRole("option")).toContainText("spoke of marmalade");
      if (viewport === WIDE) await checkScreen(page, "search");
      await keyboard.press("Enter");
      await expect(lastReply(page)).toContainText("Echo: We spoke of marmalade");
      await keyboard.press("ControlOrMeta+/");
      await expect(page.getByRole("dialog", { name: "Keyboard shortcuts" })).toBeVisible();
    });
  });
}

test("code and maths load when they are needed, and a chat is named, pinned and exported", async ({ page, world }) => {
  const { owner } = await world.createAgency();
  const { key } = await world.addKey(owner, "deepseek");
  const text =
    "From $5 to $10, as \\(x^2\\) grows:\n\n\\[\n\\frac{a}{b}\n\\]\n\n```python\ndef square(x):\n    return x * x  # grows\n```";
  world.fake.script(key, { text: "Plain words" }, { text: "Growth of squares" }, { text, reasoning: "Let me think." });
  const scripts: string[] = [];
  page.on(
    "response",
    async (response) => response.url().endsWith(".js") && scripts.push(await response.text().catch(() => "")),
  );
  const hasTypesetter = () => scripts.some((script) => script.includes("KaTeX parse error"));
  await openAs(page, owner);
  await say(page, "Hello");
  await page.getByRole("button", { name: "Options for Growth of squares" }).click();
  await page.getByRole("menuitem", { name: "Pin" }).click();
  await expect(page.getByRole("list", { name: "Pinned" })).toContainText("Growth of squares");
  expect(hasTypesetter()).toBe(false);

  await say(page, "Show me");
  await expect(lastReply(page).locator(".katex")).toHaveCount(2);
  await expect(lastReply(page)).toContainText("From $5 to $10");
  await expect
    .poll(() =>
      lastReply(page)
        .locator("pre span")
        .evaluateAll((spans) => new Set(spans.map((span) => getComputedStyle(span).color)).size),
    )
    .toBeGreaterThan(2);
  expect(hasTypesetter()).toBe(true);
  await page.getByText("Reasoning").click();
  await expect(page.getByText("Let me think.")).toBeVisible();
  await checkScreen(page, "code-and-maths");

  await page.getByRole("button", { name: "Options for Growth of squares" }).click();
  const download = page.waitForEvent("download");
  await page.getByRole("menuitem", { name: "Export as Markdown" }).click();
  expect((await download).suggestedFilename()).toBe("growth-of-squares.md");
});

test("the view follows a reply until the reader scrolls up, and stays there when Markdown is drawn", async ({
  page,
  world,
}) => {
  const { owner } = await world.createAgency();
  const { key } = await world.addKey(owner);
  const rest = Promise.withResolvers<void>();
  const lines = ["**Lines**", ...Array.from({ length: 120 }, (_, n) => `line-${n}`)];
  world.fake.script(key, { text: lines.join("\n\n"), holdAfter: { tokens: 61, until: rest.promise } });
  await openAs(page, owner);
  const renderer = Promise.withResolvers<void>();
  await page.route("**/_next/static/chunks/**", (route) => renderer.promise.then(() => route.continue()));
  await say(page, "Go");
  await expect(page.getByText("line-59", { exact: true })).toBeInViewport();
  await page.mouse.move(700, 300);
  await page.mouse.wheel(0, -600);
  await expect(button(page, "Scroll to the latest")).toBeVisible();
  // The text so far was plain.
  renderer.resolve();
  await expect(page.getByText("Lines", { exact: true })).toBeAttached();
  rest.resolve();
  await finished(page);
  await expect(page.getByText("line-119")).not.toBeInViewport();
  await button(page, "Scroll to the latest").click();
  await expect(page.getByText("line-119")).toBeInViewport();
});
