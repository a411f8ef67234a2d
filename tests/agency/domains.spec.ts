import { checkScreen, expect, openAs, test } from "@/tests/support/browser";

test("an owner adds a domain, mends its records, sees it go live, and removes it", async ({ page, world }) => {
  const { owner } = await world.createAgency({ name: "Harbour Books" });
  await world.addDomain(owner, "www.harbourbooks.test");
  await openAs(page, owner, "/settings/domains");
  const field = page.getByRole("textbox", { name: "Domain" });
  await field.fill("co.uk");
  await field.press("Enter");
  await expect(page.getByText("not a name that anyone can own")).toBeVisible();
  await expect(field).toHaveValue("co.uk");

  await field.fill("https://Chat.Bücher.example/");
  await field.press("Enter");
  const card = page.getByRole("group", { name: "chat.bücher.example" });
  await expect(card.getByRole("status")).toHaveText("Waiting for DNS");
  const { hostname, records } = (await owner.must("GET", "/api/admin/domains")).domains[1];
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await card.getByRole("button", { name: "Copy the TXT record's value" }).click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(records[0].value);

  world.dns.publish([{ type: "CNAME", name: hostname, value: "old-host.example" }]);
  await card.getByRole("button", { name: "Check now" }).click();
  await expect(card.getByText("DNS says now: CNAME old-host.example")).toBeVisible();
  await checkScreen(page, "domains");

  world.dns.remove(hostname);
  world.dns.publish(records);
  await expect(card.getByRole("status")).toHaveText("Live", { timeout: 45_000 });
  await card.getByRole("button", { name: "Make primary" }).click();
  await expect(card.getByText("Primary", { exact: true })).toBeVisible();

  await openAs(page, Object.assign(owner.at(hostname), { ...owner, hostname }), "/settings/domains");
  await card.getByRole("button", { name: "Remove chat.bücher.example" }).click();
  await expect(page.getByRole("dialog")).toContainText("You are using it now");
  await checkScreen(page, "domains-remove");
  await page.getByRole("dialog").getByRole("button", { name: "Remove" }).click();
  await expect(page).toHaveURL(`${owner.origin}/settings/domains`);
  await expect(page.getByRole("group", { name: "www.harbourbooks.test" })).toContainText("Primary");
  await expect(card).toHaveCount(0);
});
