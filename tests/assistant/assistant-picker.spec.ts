import { createAssistant, drawPhoto } from "../support/assistants";
import { button, checkScreen, expect, lastReply, open, openAs, reload, say, test } from "../support/browser";

test("a member picks an assistant, and the chat stays that assistant's", async ({ page, world }) => {
  const agency = await world.createAgency();
  const { owner } = agency;
  const { key } = await world.addKey(owner);
  const member = await agency.addMember();
  const concierge = await createAssistant(owner, {
    description: "Rooms, rates and what to see nearby",
    welcomeText: "Welcome to the Harbour Hotel. Ask me about your stay.",
    starterPrompts: ["When is breakfast?", "Can I bring a dog?"],
    model: "openai/gpt-4o",
  });
  await owner.must("PUT", `${concierge.path}/picture`, await drawPhoto());
  await createAssistant(owner, { name: "Menu writer", description: "Describes dishes in the house style" });
  await createAssistant(owner, { name: "Staff handbook" });
  const modelPicker = page.getByRole("button", { name: /^Model:/ }).or(page.getByRole("combobox"));
  const composer = page.getByRole("textbox", { name: "Message" });

  await openAs(page, member);
  await expect(modelPicker).toBeVisible();
  await checkScreen(page, "assistants-three");
  await composer.fill("Half a thought");
  await page.getByRole("button", { name: /^Concierge/ }).press("Enter");
  await expect(page.getByText("Welcome to the Harbour Hotel.")).toBeVisible();
  await expect(modelPicker).toHaveCount(0);
  await expect(composer).toHaveValue("Half a thought");
  await composer.fill("");
  await checkScreen(page, "assistant-welcome");
  await button(page, "When is breakfast?").click();
  await expect(lastReply(page)).toContainText("Echo: When is breakfast?");
  await expect(composer).toBeFocused();
  await expect(composer).toHaveAttribute("placeholder", "Message Concierge");
  await reload(page);
  await expect(page.getByText("Concierge", { exact: true })).toBeVisible();
  await say(page, "And lunch?");
  await expect(lastReply(page)).toContainText("Echo: And lunch?");
  expect(world.fake.requests(key).at(-1)?.body.model).toBe("gpt-4o");

  await owner.must("DELETE", concierge.path);
  await reload(page);
  await expect(page.getByText("assistant is no longer available")).toBeVisible();
  await expect(composer).toHaveCount(0);
  await checkScreen(page, "assistant-deleted");

  await world.sql`
    insert into assistants (tenant_id, name, description)
    select ${agency.id}, 'Branch ' || n, repeat('Knows its opening hours. ', n % 4) from generate_series(1, 28) n`;
  await open(page, `${member.origin}/?assistant=${concierge.id}`);
  await expect(page.getByRole("heading", { name: "This assistant is not here" })).toBeVisible();
  await page.getByRole("link", { name: "Start a new chat" }).click();
  await expect(page.getByRole("region", { name: "Or ask an assistant" }).getByRole("button")).toHaveCount(30);
  await checkScreen(page, "assistants-thirty");
  await page.getByRole("searchbox", { name: "Search assistants" }).fill("dishes");
  await page.getByRole("button", { name: /^Menu writer/ }).click();
  await expect(modelPicker).toBeVisible();
  await reload(page);
  await expect(page.getByRole("heading", { name: "Menu writer" })).toBeVisible();

  await createAssistant(owner, { name: "Night porter" });
  await page.keyboard.press("Control+k");
  await page.getByPlaceholder("Search chats and settings").fill("night");
  await page.getByRole("option", { name: "Night porter" }).click();
  await expect(page.getByRole("heading", { name: "Night porter" })).toBeVisible();
});
