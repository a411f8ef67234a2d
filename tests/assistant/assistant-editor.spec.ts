import { button, checkScreen, expect, lastReply, open, openAs, reload, test } from "../support/browser";
import { createBase } from "../support/knowledge";
import { BAD, createRecitingAgency, GOOD } from "../support/prompts";

test("an admin builds an assistant beside its preview, and its test cases guard it", async ({ page, world }) => {
  test.slow();
  const { owner } = await createRecitingAgency(world);
  const createClient = (name: string) => owner.must("POST", "/api/admin/workspaces", { name });
  const [client, rival] = [await createClient("Harbour Dental"), await createClient("Rival Dental")];
  const base = await createBase(owner, { workspaceId: client.id });
  await base.add({ title: "Refund policy", text: "A refund is paid to your bank account." });
  await createBase(owner, { name: "Rival's prices", workspaceId: rival.id });
  const instructions = page.getByLabel("Instructions");
  const preview = page.getByRole("region", { name: "Preview" });
  const tab = (name: string) => page.getByRole("tab", { name });

  await openAs(page, owner, `/settings/clients/${client.id}/assistants`);
  await checkScreen(page, "assistants-empty");
  await button(page, "New assistant").click();
  await page.getByLabel("Name").fill("Front desk");
  await button(page, "Create").click();
  await expect(page.getByText("For Harbour Dental", { exact: true })).toBeVisible();
  const path = `/api/admin/assistants/${page.url().split("/").at(-1)}`;

  await instructions.fill(`${GOOD} [1]`);
  await page.getByLabel("Welcome").fill("Ask me about the practice.");
  await page.getByLabel("Starter prompt 1", { exact: true }).fill("How is a refund paid?");
  await button(page, "Choose knowledge").click();
  await page.getByLabel("Handbook").and(page.getByRole("checkbox")).check();
  await expect(page.getByRole("dialog")).not.toContainText("Rival");
  await button(page, "Done").click();
  await reload(page);
  await expect(preview).toContainText("Ask me about the practice.");
  await checkScreen(page, "assistant-editor");

  await button(page, "How is a refund paid?").click();
  await expect(lastReply(page)).toContainText(GOOD);
  await expect(button(page, "Source 1: Refund policy")).toBeVisible();
  expect(await owner.must("GET", path)).toMatchObject({ instructions: "", knowledgeBaseIds: [] });

  // Another admin gets there first.
  await owner.must("PATCH", path, { description: "Their words", instructions: "Theirs." });
  await button(page, "Save").click();
  await expect(page.getByText("The live version has changed")).toBeVisible();
  await button(page, "Save").click();
  await expect(page.getByText("All changes are saved")).toBeVisible();
  expect(await owner.must("GET", path)).toMatchObject({
    description: "Their words",
    instructions: `${GOOD} [1]`,
    starterPrompts: ["How is a refund paid?"],
    knowledgeBaseIds: [base.id],
  });

  await tab("Test cases").click();
  const dialog = page.getByRole("dialog");
  await button(page, "Add a case").click();
  await dialog.getByLabel("Name").fill("Refunds");
  await dialog.getByLabel("Message").fill("How is a refund paid?");
  await dialog.getByLabel("Text of check 1").fill("30 days");
  await button(page, "Add a check").click();
  await dialog.getByLabel("Check 2", { exact: true }).selectOption("source");
  await expect(dialog.locator("datalist option")).toHaveAttribute("value", "Refund policy");
  await dialog.getByLabel("Source of check 2").fill("Refund policy");
  await dialog.getByRole("button", { name: "Save" }).click();

  await tab("Set-up").click();
  await instructions.fill(BAD);
  await button(page, "Test before saving").click();
  await expect(page.getByText("The test cases block this draft: 1 regression.")).toBeVisible({ timeout: 60_000 });
  await checkScreen(page, "assistant-blocked");
  await button(page, "Override…").click();
  await page.getByLabel("Reason").fill("The policy changed");
  await button(page, "Publish anyway").click();
  await expect(page.getByText("The live text, compared with version 2")).toBeVisible();
  await expect(page.getByText("since this run")).toBeHidden();
  await tab("Versions").click();
  await button(page, "Roll back to version 2").click();
  await expect(instructions).toHaveValue(`${GOOD} [1]`);

  await button(page, "More for Front desk").click();
  await page.getByRole("menuitem", { name: "Copy to a client" }).click();
  await expect(dialog).toContainText("Its knowledge is not copied.");
  const whose = dialog.getByLabel("For", { exact: true });
  await expect(whose).toHaveValue("");
  await whose.selectOption("Rival Dental");
  await dialog.getByRole("button", { name: "Copy" }).click();
  await expect(page.getByText("For Rival Dental", { exact: true })).toBeVisible();
  await page.getByLabel("Description").fill("Not saved");
  await button(page, "New knowledge base").click();
  await expect(page.getByText("Used by Front desk.")).toBeVisible();
  await page.getByRole("link", { name: "Back to the assistant", exact: true }).click();
  await expect(page.getByRole("list", { name: "Knowledge bases" })).toHaveText(/^Front deskRival Dental · Empty\s*$/);
  await expect(page.getByLabel("Description")).toHaveValue("Not saved");
  await button(page, "More for Front desk").click();
  await page.getByRole("menuitem", { name: "Delete" }).click();
  await button(page, "Delete").click();
  await expect(page.getByRole("link", { name: /Front desk/ })).toHaveText(/Harbour Dental.*1 knowledge base/);
  await checkScreen(page, "assistants");

  // The agency's prompt has no cases of its own.
  await open(page, `${owner.origin}/settings/prompt`);
  await instructions.fill("Be brief.");
  await button(page, "Test before publishing").click();
  await expect(page.getByText("1 of 1 passed")).toBeVisible({ timeout: 60_000 });
  await expect(page.getByText(/Assistant: Front desk.*Harbour Dental/)).toBeVisible();
});
