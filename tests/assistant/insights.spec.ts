import { button, checkScreen, expect, lastReply, open, openAs, say, test } from "../support/browser";
import { handOff, listQuestions, rate, setUpBakery } from "../support/insights";

test("an admin reads the figures, and answers a question with what staff replied", async ({ page, world }) => {
  const { agency, owner, client, assistant, base, visitor, askInVain } = await setUpBakery(world);
  await world.sql`
    insert into insight_days (tenant_id, day, workspace_id, assistant_id, measure, total)
    select ${agency.id}, (now() at time zone 'utc')::date - n, ${client.id}, ${assistant.id}, measure, most - n * 7 % most
    from generate_series(1, 25) n, (values ('visitor_chats', 18), ('member_chats', 5), ('leads', 3)) m(measure, most)`;
  await owner.chat("A plain chat");
  await rate(visitor, await askInVain(visitor, "Do you sell <b>gluten-free</b> cake?"), "down");
  await askInVain(visitor, "where do i park");
  const turn = await askInVain(visitor, "Where can I park?");
  await handOff(visitor, turn, { email: "visitor@example.com" });
  await owner.must("POST", `/api/inbox/${turn.id}/messages`, { text: "In the yard." });

  await openAs(page, owner, "/settings/insights");
  const row = (text: string) => page.getByRole("listitem").filter({ hasText: text });
  await expect(row("Where can I park?")).toContainText("Asked 2 times");
  await expect(page.getByRole("row", { name: /^Corner Bakery/ })).toContainText("0 of 1");
  await expect(page.locator(".recharts-bar-rectangle path").first()).toBeVisible();
  await expect(page.getByLabel("Assistant", { exact: true })).toContainText("Concierge for Corner Bakery");
  await checkScreen(page, "insights");
  await button(page, "Hand-offs 1").click();
  await page.getByLabel("Client", { exact: true }).selectOption("Corner Bakery");
  await expect(page.getByRole("heading", { name: "By client" })).toHaveCount(0);
  await expect(page.getByRole("img", { name: /^Hand-offs over time/ })).toBeVisible();

  await row("<b>gluten-free</b>").getByRole("button", { name: "Dismiss" }).click();
  await expect(row("gluten-free")).toHaveCount(0);
  await button(page, "Answer").click();
  await button(page, "Cancel").click();
  await expect(button(page, "Answer")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(page.getByRole("textbox", { name: "Answer" })).toHaveValue("In the yard.");
  await page.getByText("What was said").click();
  await checkScreen(page, "insights-answer");
  await button(page, "Add the answer").click();
  await expect(page.getByText("No open questions")).toBeVisible();
  await base.settle();
  expect((await base.search("park"))[0]?.text).toContain("In the yard.");

  await open(page, new URL(`/statements/${client.id}`, page.url()).href);
  await expect(page.getByRole("region", { name: "The month in figures" })).toContainText("Handed to a person1");
  await checkScreen(page, "statement-figures");
});

test("a member's thumbs-down asks why, shares the exchange if they agree, and is taken back", async ({
  page,
  world,
}) => {
  const agency = await world.createAgency();
  await world.addKey(agency.owner);
  await openAs(page, await agency.addMember());
  await say(page, "How do I book leave?");
  await expect(lastReply(page)).toHaveAttribute("aria-busy", "false");
  await button(page, "Bad reply").click();
  await page.getByLabel("Reason").fill("It is out of date.");
  await expect(page.getByRole("checkbox")).not.toBeChecked();
  await page.getByRole("checkbox").check();
  await checkScreen(page, "thumbs-down");
  await button(page, "Send").click();
  await expect(button(page, "Bad reply")).toBeFocused();
  expect(await listQuestions(agency.owner)).toMatchObject([
    { question: "How do I book leave?", reason: "It is out of date." },
  ]);

  await button(page, "Bad reply").click();
  await expect(button(page, "Bad reply")).toHaveAttribute("aria-pressed", "false");
  expect(await listQuestions(agency.owner)).toEqual([]);
});
