import { drawPhoto } from "../support/assistants";
import { button, checkScreen, expect, lastReply, open, openAs, reload, say, test, untilLive } from "../support/browser";
import { storeChat, text } from "../support/chats";
import { send, setUpChat } from "../support/send-turn";
import { PASSWORD } from "../support/world";

const REPLY =
  "# The plan\n\nOpen on **Monday**.\n\n| Day | Staff |\n| --- | --- |\n| Monday | 4 |\n\n```js\nopen();\n```";

test("an admin shares a chat, and a client's member signs in to read it", async ({ page, world }) => {
  const { agency, member: owner, key } = await setUpChat(world);
  const client = await agency.addClient();
  const reader = await client.addMember();
  const { part } = await owner.must("POST", "/api/attachments?name=shop.jpg", await drawPhoto());
  await owner.must("PUT", "/api/me/workspace", { workspaceId: client.id });
  world.fake.script(key, { text: REPLY });
  const { id } = await send(owner, "When do we open?", { files: [part] });

  await openAs(page, owner, `/c/${id}`);
  await button(page, "Share").click();
  await expect(page.getByRole("dialog")).toContainText(`Only people in “${client.name}”`);
  await button(page, "Create link").click();
  const url = await page.getByRole("textbox", { name: "Link", exact: true }).inputValue();
  await page.keyboard.press("Escape");
  await expect(page.getByRole("list", { name: "Chats" }).getByRole("img", { name: "Shared" })).toBeVisible();
  await say(page, "And on Sundays?");
  await expect(lastReply(page).getByRole("button", { name: "Regenerate" })).toBeVisible();
  await expect(lastReply(page)).toContainText("Sundays");
  await button(page, "Shared").click();
  await expect(button(page, "Update link")).toBeVisible();
  await checkScreen(page, "share-dialog");

  await open(page, url);
  await page.getByLabel("Email").fill(reader.email);
  await page.getByLabel("Password").fill(PASSWORD);
  await button(page, "Sign in").click();
  await expect(page).toHaveURL(url);
  await expect(page.getByRole("cell", { name: "Monday" })).toBeVisible();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("When do we open?");
  await expect(page).toHaveTitle(`When do we open? · ${client.name}`);
  await expect(page.getByRole("img", { name: "shop.jpg" })).toHaveJSProperty("naturalWidth", 900);
  await expect(page.getByRole("article")).toHaveCount(2);
  await checkScreen(page, "shared-chat");

  await open(page, `${owner.origin}/settings/shared`);
  await checkScreen(page, "shared-chats");
  await page.getByRole("button", { name: "Manage" }).click();
  await button(page, "Stop sharing").click();
  await expect(page.getByText("Nothing is shared")).toBeVisible();
  expect((await page.goto(url))?.status()).toBe(404);
});

test("an admin opens a client's link on the agency's site, and reads a long chat to its end", async ({
  page,
  world,
}) => {
  const agency = await world.createAgency();
  const author = await (await agency.addClient()).addMember();
  const id = await storeChat(world, author, 60, (n) => [text(`Message ${n}`)]);
  const { share } = await author.must("PUT", `/api/conversations/${id}/share`);
  await openAs(page, agency.owner, "/settings/shared");
  await page.getByRole("textbox", { name: "Link" }).fill(share.url);
  await button(page, "Open").click();
  await expect(page.getByText("Shared by Test Account")).toBeVisible();
  await untilLive(page);
  await button(page, "Show later messages (10)").click();
  await expect(page.getByRole("article")).toHaveCount(60);
  await expect(page.getByText("Message 50")).toBeInViewport();
});

test("a member writes personal instructions, and loses neither a draft nor a text that is too long", async ({
  page,
  world,
}) => {
  const member = await (await world.createAgency()).addMember();
  await openAs(page, member);
  await page.getByRole("button", { name: "Account:" }).click();
  await page.getByRole("menuitem", { name: "Personal instructions" }).click();
  const box = page.getByRole("textbox", { name: "What should replies know" });
  await box.fill("x".repeat(3001));
  await expect(button(page, "Save")).toBeDisabled();
  await reload(page);
  await expect(page.getByText("3,001 of 3,000 characters")).toBeVisible();
  await box.fill("I keep bees. Answer briefly.");
  await button(page, "Save").click();
  await expect(page.getByText("Your instructions are saved.")).toBeVisible();
  await reload(page);
  await expect(box).toHaveValue("I keep bees. Answer briefly.");
  await checkScreen(page, "personal-instructions");
});
