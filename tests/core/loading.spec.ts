// What every screen gets from useResource and usePolling, seen on two of them.
import { button, expect, lastReply, openAs, say, test } from "../support/browser";

test("a chat that is opened again is loaded again, with nothing older shown meanwhile", async ({ page, world }) => {
  const { owner } = await world.createAgency();
  await world.addKey(owner);
  await openAs(page, owner);
  await say(page, "First");
  await expect(button(page, "Copy the reply")).toBeVisible();
  async function leaveAndReturn() {
    await page.getByRole("link", { name: "New chat" }).first().click();
    await expect(lastReply(page)).toHaveCount(0);
    await page.getByRole("list", { name: "Chats" }).getByRole("link").click();
  }
  await leaveAndReturn();
  await expect(lastReply(page)).toContainText("Echo: First");
  await say(page, "Second");
  await expect(lastReply(page)).toContainText("Echo: Second");

  const answer = Promise.withResolvers<void>();
  await page.route("**/api/conversations/*", (route) => answer.promise.then(() => route.continue()));
  await leaveAndReturn();
  await expect(page.getByRole("status", { name: "Loading the chat" })).toBeVisible();
  answer.resolve();
  await expect(lastReply(page)).toContainText("Echo: Second");
});

test("a reload that fails shows its error in place of the old list, and keeps what is typed", async ({
  page,
  world,
}) => {
  const { owner } = await world.createAgency();
  await openAs(page, owner, "/settings/domains");
  await expect(page.getByText("Built in")).toBeVisible();
  await page.route("**/api/admin/domains", (route) =>
    route.request().method() === "GET" ? route.abort() : route.continue(),
  );
  const field = page.getByRole("textbox", { name: "Domain" });
  await field.fill("chat.reload.example");
  await field.press("Enter");
  await expect(page.getByText("The server could not be reached")).toBeVisible();
  await expect(page.getByText("Built in")).toHaveCount(0);

  await field.fill("half.typed");
  await page.unrouteAll();
  await button(page, "Try again").click();
  await expect(page.getByRole("group", { name: "chat.reload.example" })).toBeVisible();
  await expect(field).toHaveValue("half.typed");
});

test("a poll that fails is not shown, and the next one makes up for it", async ({ page, world }) => {
  const { owner } = await world.createAgency();
  await owner.must("POST", "/api/admin/domains", { hostname: "chat.poll.example" });
  world.dns.publish((await owner.must("GET", "/api/admin/domains")).domains[0].records);
  await page.clock.install();
  await page.route("**/check", (route) => route.abort(), { times: 1 });
  const failed = page.waitForEvent("requestfailed", (request) => request.url().endsWith("/check"));
  await openAs(page, owner, "/settings/domains");
  await failed;
  await expect(page.getByText("The server could not be reached")).toHaveCount(0);
  const status = page.getByRole("group", { name: "chat.poll.example" }).getByRole("status");
  await expect(status).toHaveText("Waiting for DNS");
  await page.clock.fastForward(10_000);
  await expect(status).toHaveText("Live");
});
