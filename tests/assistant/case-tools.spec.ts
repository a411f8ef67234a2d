import { button, checkScreen, expect, lastReply, openAs, test } from "../support/browser";
import { calling, setUpToolChat } from "../support/tool-chat";

test("an admin tries an assistant's tools in the preview, and guards one with a test case", async ({ page, world }) => {
  const tools = [
    { name: "find_order", run: () => "Order 1042 has shipped." },
    { name: "refund_order", description: "Pays an order back." },
  ];
  const { member, assistant, server, script, calls, ran } = await setUpToolChat(world, tools, ["refund_order"]);
  await openAs(page, member, `/settings/assistants/${assistant.id}`);
  const ask = async (text: string) => {
    await page.getByLabel("Test message").fill(text);
    await page.keyboard.press("Enter");
  };

  script(calling(["find_order", { order: 1042 }]), { text: "It is on its way." });
  await ask("Where is my order?");
  await expect(lastReply(page)).toContainText(/Find order.*Done.*It is on its way\./);
  script(calling(["refund_order", { order: 1042 }]));
  await ask("Refund it.");
  await expect(lastReply(page)).toContainText(/Refund order.*a preview does not run it.*1042/);
  await checkScreen(page, "preview-tools");
  await ask("Why not?");
  await expect(lastReply(page)).toContainText("Echo: Why not?");
  expect(calls().at(-1)?.toolResults).toEqual(["Order 1042 has shipped.", expect.stringContaining("asks first")]);

  await page.getByRole("tab", { name: "Test cases" }).click();
  await button(page, "Add a case").click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Name").fill("Refunds");
  await dialog.getByLabel("Message").fill("Refund order 1042.");
  await dialog.getByLabel("Check 1", { exact: true }).selectOption("Calls the tool");
  await dialog.getByLabel("Tool of check 1").selectOption("refund_order");
  await button(page, "Add a result").click();
  await dialog.getByLabel("Tool of result 1").selectOption("refund_order");
  await dialog.getByLabel("Text of result 1").fill("Paid back.");
  await checkScreen(page, "case-tools");
  await dialog.getByRole("button", { name: "Save" }).click();

  script(calling(["refund_order", { order: 1042 }]), { answer: ({ toolResults }) => toolResults.join() });
  await button(page, "Run").click();
  await expect(page.getByText("1 of 1 passed")).toBeVisible({ timeout: 60_000 });
  await page.locator("summary", { hasText: "Refunds" }).click();
  await expect(page.getByRole("list", { name: "Tools called" }).last()).toHaveText('refund_order {"order":1042}');
  await checkScreen(page, "case-tools-report");
  expect(ran()).toEqual(["find_order"]);

  await server.setPolicies({ refund_order: "off" });
  await button(page, "More for Refunds").click();
  await page.getByRole("menuitem", { name: "Edit" }).click();
  await expect(dialog.getByLabel("Tool of check 1")).toHaveAccessibleDescription(/has no such tool now/);
});
