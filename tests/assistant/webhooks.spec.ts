import { button, checkScreen, expect, openAs, test } from "../support/browser";
import { type Received, startReceiver, verify } from "../support/webhooks";

test("an admin adds a webhook, tests it, sends a failure again, replaces its secret and deletes it", async ({
  page,
  world,
}) => {
  const { owner } = await world.createAgency();
  const receiver = startReceiver(world);
  const dialog = page.getByRole("dialog");
  const choose = async (menu: string, item: string) => {
    await button(page, menu).click();
    await page.getByRole("menuitem", { name: item }).click();
  };
  await openAs(page, owner, "/settings/webhooks");
  await expect(page.getByText("No webhooks yet")).toBeVisible();

  await button(page, "Add webhook").click();
  await dialog.getByRole("textbox", { name: "Address" }).fill("example.com/hook");
  await dialog.getByRole("textbox", { name: "Name" }).fill("Leads to the CRM");
  await dialog.getByRole("checkbox", { name: "Budget spent" }).uncheck();
  await button(page, "Add").click();
  await expect(dialog.getByText("Give the whole address")).toBeVisible();
  await checkScreen(page, "webhook-dialog");
  await dialog.getByRole("textbox", { name: "Address" }).fill(receiver.url);
  await button(page, "Add").click();
  const secret = await dialog.getByRole("textbox", { name: "Signing secret" }).inputValue();
  await button(page, "Done").click();
  await expect(page.getByText("No deliveries yet.")).toBeVisible();

  await choose("Send a test", "Test the connection");
  await expect(page.getByText("Delivered", { exact: true })).toBeVisible();
  receiver.answer = () => new Response(null, { status: 500 });
  await choose("Send a test", "Example: New lead");
  await page.getByText("Failed", { exact: true }).click();
  await expect(page.getByText('"email": "visitor@example.com"')).toBeVisible();
  expect(verify(secret, receiver.requests[1] as Received)).toMatchObject({ type: "lead.created", isTest: true });
  await checkScreen(page, "webhook");

  receiver.answer = () => new Response();
  await button(page, "Send again").click();
  await expect(page.getByText("Delivered", { exact: true })).toHaveCount(2);

  await button(page, "Replace").click();
  await dialog.getByRole("button", { name: "Replace" }).click();
  expect(await dialog.getByRole("textbox", { name: "Signing secret" }).inputValue()).not.toBe(secret);
  await button(page, "Done").click();
  await expect(page.getByText("The old one signs too")).toBeVisible();

  await page.getByRole("link", { name: "All webhooks" }).click();
  await expect(page.getByRole("link", { name: "Leads to the CRM" })).toContainText("New lead, Hand-offWorking");
  await checkScreen(page, "webhooks");
  await choose("More for Leads to the CRM", "Pause");
  await expect(page.getByText("Paused")).toBeVisible();
  await choose("More for Leads to the CRM", "Delete");
  await button(page, "Delete").click();
  await expect(page.getByText("No webhooks yet")).toBeVisible();
});
