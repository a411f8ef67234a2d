import { checkScreen, expect, openAs, test } from "../support/browser";

test("an admin chooses the embedding model, is told of a wrong one, and turns it off", async ({ page, world }) => {
  const { owner } = await world.createAgency();
  await world.addKey(owner, "openai");
  await openAs(page, owner, "/settings/models");
  const section = page.getByRole("region", { name: "Search by meaning" });
  await expect(section).toContainText("Your keys give openai/text-embedding-3-small.");
  await section.scrollIntoViewIfNeeded();
  await checkScreen(page, "embedding-model");

  const picker = section.getByRole("button", { name: /^Embedding model/ });
  await picker.click();
  await page.getByPlaceholder("Search, or type provider/model").fill("openai/gpt-5.5");
  await page.getByRole("option", { name: "Use openai/gpt-5.5" }).click();
  const dialog = page.getByRole("dialog", { name: /^(Use|Turn off) / });
  await dialog.getByRole("button", { name: "Save" }).click();
  await expect(dialog).toContainText("OpenAI does not have this model");
  await checkScreen(page, "embedding-model-refused");
  await dialog.getByRole("button", { name: "Cancel" }).click();

  await picker.click();
  await page.getByRole("option", { name: /text-embedding-3-small/ }).click();
  await dialog.getByRole("button", { name: "Save" }).click();
  await expect(section).toContainText("Every knowledge base uses this model.");

  await section.getByRole("button", { name: "Turn off" }).click();
  await dialog.getByRole("button", { name: "Turn off" }).click();
  await expect(section).toContainText("It is off, so only keywords are searched.");
});
