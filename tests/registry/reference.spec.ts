import { checkScreen, expect, openAs, PHONE, test } from "../support/browser";

test("a developer finds an operation from Settings, and opens its nested fields", async ({ page, world }) => {
  const { owner, name } = await world.createAgency({ plan: "unlimited" });
  await openAs(page, owner, "/settings/api");
  await page.getByRole("link", { name: "Read the API reference" }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(`${name} API`);
  await checkScreen(page, "reference-overview");

  await page.setViewportSize(PHONE);
  const subjects = page.getByRole("navigation", { name: "Subjects" });
  await subjects.getByText("Subjects").press("Enter");
  await subjects.getByRole("link", { name: "Chat", exact: true }).click();
  await page.getByRole("navigation", { name: "On this page" }).getByRole("link", { name: "Send a message" }).click();
  const operation = page.locator("#postChat");
  await expect(operation.getByRole("heading", { name: "Send a message" })).toBeInViewport();
  await expect(operation.locator("pre")).toContainText(`${owner.origin}/api/chat`);

  const nested = operation.getByText("An id of your choosing");
  await expect(nested).toBeHidden();
  await operation.getByText("3 fields").press("Enter");
  await expect(nested).toBeVisible();
  await operation.getByText("Errors").press("Enter");
  await expect(operation.getByText("The body is over 8 MB.")).toBeVisible();
  await checkScreen(page, "reference-operation");
});
