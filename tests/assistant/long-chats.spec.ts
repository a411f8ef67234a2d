import type { Page } from "@playwright/test";
import { button, checkScreen, expect, lastReply, open, openAs, say, test } from "../support/browser";
import { storeChat, text } from "../support/chats";
import type { Json } from "../support/client";

const sent = (page: Page) => page.getByRole("article", { name: "Your message" });
const earlier = (page: Page) => page.getByRole("button", { name: /^Show earlier messages/ });

test("a long chat loads a page at a time, and an edit of its first message on show keeps the past", async ({
  page,
  world,
}) => {
  const { owner } = await world.createAgency();
  const { key } = await world.addKey(owner);
  const id = await storeChat(world, owner, 100, (n) => [text(`Message ${n}.`)]);
  await openAs(page, owner, `/c/${id}`);
  await expect(sent(page)).toHaveCount(15);
  await expect(earlier(page)).toHaveText("Show earlier messages (70)");

  await button(page, "Edit").first().click();
  await page.getByRole("log").getByRole("textbox").fill("Edited");
  await page.keyboard.press("Enter");
  await expect(lastReply(page)).toContainText("Echo: Edited");
  expect(world.fake.requests(key).findLast(({ kind }) => kind === "chat")?.messages).toHaveLength(71);
  // The new branch ends at 72, and the page fills up again from there.
  await expect(earlier(page)).toHaveText("Show earlier messages (42)");
  await button(page, "Previous version").click();
  await expect(lastReply(page)).toContainText("Message 100.");
  await expect(sent(page).filter({ hasText: "Message 71." })).toHaveCount(1);

  await earlier(page).click();
  await expect(earlier(page)).toHaveText("Show earlier messages (12)");
  await earlier(page).click();
  await expect(sent(page)).toHaveCount(50);
  await expect(earlier(page)).toHaveCount(0);
  await say(page, "More");
  await expect(lastReply(page)).toContainText("Echo: More");
  await expect(sent(page)).toHaveCount(51);
});

test("a search leads far back without changing the branch, and to another branch", async ({ page, world }) => {
  const { owner } = await world.createAgency();
  await world.addKey(owner);
  const id = await storeChat(world, owner, 70, (n) => [text(`Message ${n}.`)]);
  const path = `/api/conversations/${id}`;
  const message = { id: "other", role: "user", parts: [text("Other branch")] };
  await owner.must("POST", "/api/chat", { id, message, parentId: "m10" });
  await owner.must("PATCH", path, { branch: "m70" });

  await openAs(page, owner, `/c/${id}?message=m5`);
  await expect(page.getByText("Message 5.")).toBeInViewport();
  await expect(earlier(page)).toHaveText("Show earlier messages (4)");
  expect((await owner.must("GET", path)).messages.map(({ id }: Json) => id)).toContain("m70");

  await open(page, `${owner.origin}/c/${id}?message=other`);
  await expect(lastReply(page)).toContainText("Echo: Other branch");
});

test("a reply's parts are drawn in their order, across its steps", async ({ page, world }) => {
  const { owner } = await world.createAgency();
  await world.addKey(owner);
  const think = (text: string) => ({ type: "reasoning", text });
  const steps = [
    think("Where to look?"),
    text("Let me look."),
    { type: "step-start" },
    think("There."),
    text("It is **here**."),
  ];
  const id = await storeChat(world, owner, 34, (n) => (n === 34 ? steps : [text(`Message ${n}.`)]));
  await openAs(page, owner, `/c/${id}`);
  await expect(lastReply(page)).toContainText(
    /Reasoning.*Where to look\?.*Let me look\..*Reasoning.*There\..*It is here\./s,
  );
  await lastReply(page).getByText("Reasoning").last().click();
  await checkScreen(page, "chat-steps");
});
