import { checkScreen, expect, openAs, test } from "../support/browser";

test("an admin makes a token, uses it, sees a member's, and revokes their own", async ({ page, world }) => {
  const agency = await world.createAgency({ plan: "unlimited", name: "Acme Assistant" });
  const { owner } = agency;
  await world.addKey(owner);
  await owner.must("POST", "/api/admin/workspaces", { name: "Northwind" });
  await (await agency.addMember()).must("POST", "/api/tokens", { name: "Spreadsheet add-on" });
  await openAs(page, owner, "/settings/api");
  await expect(page.getByText("No tokens yet")).toBeVisible();
  await expect(page.getByRole("region", { name: "Other people's tokens" })).toContainText("Spreadsheet add-on");

  await page.getByRole("button", { name: "New token" }).click();
  await page.getByLabel("Name").fill("Support bot");
  await page.getByLabel("Workspace").selectOption("Northwind");
  await page.getByLabel("Expires").selectOption("In 30 days");
  await checkScreen(page, "api-token-dialog");
  await page.getByRole("button", { name: "Create token" }).click();
  const program = owner.withToken(await page.getByRole("textbox", { name: "Token" }).inputValue());
  await page.getByRole("button", { name: "Done" }).click();
  await expect(page.getByRole("region", { name: "Your tokens" })).toContainText("Northwind · Never used · Expires");

  await expect(page.locator("pre")).toContainText('"openai/');
  const example = await page.locator("pre").innerText();
  expect(example).toContain(`curl ${owner.origin}/v1/chat/completions`);
  const answer = await program.post("/v1/chat/completions", example.split("'")[1]);
  expect(answer.body.choices[0].message.content).toBe("Echo: Hello");
  await checkScreen(page, "api");

  await page.getByRole("button", { name: "Revoke Support bot" }).click();
  await page.getByRole("button", { name: "Revoke", exact: true }).click();
  await expect(page.getByText("No tokens yet")).toBeVisible();
  expect((await program.get("/v1/models")).status).toBe(401);

  await page.getByRole("button", { name: "New token" }).click();
  await page.getByLabel("Name").fill("GitHub Actions");
  await page.getByLabel("Use", { exact: true }).selectOption("Keeping prompts in Git");
  await checkScreen(page, "api-token-for-prompts");
  await page.getByRole("button", { name: "Create token" }).click();
  const pipeline = owner.withToken(await page.getByRole("textbox", { name: "Token" }).inputValue());
  await page.getByRole("button", { name: "Done" }).click();
  await expect(page.getByRole("region", { name: "Your tokens" })).toContainText("For prompts · Never used");
  expect((await pipeline.get("/api/admin/prompt")).status).toBe(200);
});
