import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { checkScreen, expect, open, openAs, test } from "../support/browser";
import { PASSWORD } from "../support/world";

const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
async function download(page: Page, name: string) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
  return { name: file.suggestedFilename(), text: readFileSync(await file.path(), "utf8") };
}

test("an admin filters the audit log and exports what is on show", async ({ page, world }) => {
  const agency = await world.createAgency();
  await agency.addMember();
  await world.addKey(agency.owner, "openai", { body: { keyName: "<b>Main</b>" } });
  await openAs(page, agency.owner, "/settings/audit");
  await expect(page.getByText("Added a key: <b>Main</b>")).toBeVisible();
  await checkScreen(page, "audit");
  await page.getByLabel("Area").selectOption("Keys");
  await expect(page.getByRole("main").getByRole("listitem")).toHaveCount(1);
  expect((await download(page, "Export CSV")).text.trim().split("\r\n")).toHaveLength(2);
  await page.getByLabel("To", { exact: true }).fill("2020-01-01");
  await expect(page.getByText("No entry matches")).toBeVisible();
});

test("the operator suspends an agency, whose member can still leave, and restores it", async ({ page, world }) => {
  const agency = await world.createAgency({ primaryColor: "#0d9488" });
  const member = await agency.addMember();
  await world.addKey(agency.owner);
  const consolePath = `/settings/agencies?search=${agency.slug}`;
  await openAs(page, world.operator, consolePath);
  await press(page, `Suspend ${agency.name}`);
  await page.getByLabel("Reason").fill("Reports of spam");
  await checkScreen(page, "suspend-dialog");
  await press(page, "Suspend");
  await expect(page.getByRole("main").getByRole("listitem")).toContainText("Reports of spam");
  await page.getByLabel("Status").selectOption("Suspended");
  await expect(page).toHaveURL(/status=suspended/);
  await checkScreen(page, "agencies-suspended");

  await openAs(page, agency.owner);
  await expect(page.getByText("Reports of spam")).toBeVisible();
  await checkScreen(page, "suspended");
  await openAs(page, member);
  expect((await download(page, "Download")).name).toBe("my-data.zip");
  await press(page, "Delete account");
  await page.getByLabel("Your password").fill(PASSWORD);
  await press(page, "Delete my account");
  await expect(page).toHaveURL(/sign-in/);

  await open(page, world.operator.origin + consolePath);
  await press(page, `Restore ${agency.name}`);
  await press(page, "Restore");
  await expect(page.getByRole("main").getByRole("listitem")).toContainText("Active");
});

test("an owner sets retention, exports the site and erases it", async ({ page, world }) => {
  const { owner, slug, name } = await world.createAgency();
  await world.addKey(owner);
  const { id } = await owner.chat("hello");
  await world.sql`update conversations set updated_at = now() - interval '100 days' where id = ${id}`;
  await openAs(page, owner, "/settings/site-data");
  await page.getByLabel("Delete idle chats after").fill("90 days");
  await checkScreen(page, "retention");
  await press(page, "Save");
  await expect(page.getByRole("dialog")).toContainText("1 chat would go now");
  await press(page, "Delete idle chats");
  await expect(page.getByText("no new message for 90 days")).toBeVisible();
  await checkScreen(page, "data");
  expect((await download(page, "Export")).text).toContain("audit_events.json");

  await press(page, "Erase site");
  await page.getByLabel(`Type ${slug} to confirm`).fill(slug);
  await page.getByLabel("Your password").fill("wrong");
  await press(page, "Erase everything");
  await expect(page.getByText("That is not your password.")).toBeVisible();
  await checkScreen(page, "erase");
  await page.getByLabel("Your password").fill(PASSWORD);
  await press(page, "Erase everything");
  await expect(page.getByRole("heading", { name: `${name} is closed` })).toBeVisible();
  await checkScreen(page, "erased");
});

test("the operator edits the terms, and an owner accepts them", async ({ page, ownWorld: world }) => {
  const { owner } = await world.createAgency();
  await open(page, `${world.operator.origin}/legal/terms`);
  await expect(page.getByText("It needs a lawyer's review")).toBeVisible();
  await checkScreen(page, "terms");
  await open(page, `${world.operator.origin}/sign-up/find`);
  await checkScreen(page, "find-agency");
  await openAs(page, world.operator, "/settings/legal");
  await checkScreen(page, "terms-editor");
  const terms = page.getByRole("region", { name: "Terms of service" });
  await terms.getByRole("textbox").fill("Be kind.");
  await terms.getByRole("button", { name: "Publish version 2" }).click();
  await expect(terms).toContainText("Version 2 is public");

  await openAs(page, owner);
  await page.getByRole("link", { name: "Review the terms" }).click();
  await page.getByText("Terms of service", { exact: true }).click();
  await expect(page.getByText("Be kind.")).toBeVisible();
  await checkScreen(page, "terms-acceptance");
  await page.getByRole("button", { name: "Accept for the agency" }).click();
  await expect(page.getByText("Version 2 accepted")).toBeVisible();
  await expect(page.getByRole("link", { name: "Review the terms" })).toHaveCount(0);
});

test("the operator finds an agency and changes its plan", async ({ page, world }) => {
  const agency = await world.createAgency();
  await openAs(page, world.operator, "/settings/agencies");
  await checkScreen(page, "agencies");
  await page.getByRole("searchbox").fill(agency.slug);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("main").getByRole("listitem")).toHaveCount(1);
  await page.getByLabel(`Plan of ${agency.name}`).selectOption("Pro");
  await expect(page.getByLabel(`Plan of ${agency.name}`)).toHaveValue("pro");
});
