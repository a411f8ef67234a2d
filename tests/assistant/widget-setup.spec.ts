import { createAssistant } from "../support/assistants";
import { button, checkScreen, expect, openAs, PHONE, reload, test } from "../support/browser";
import { equipAssistant } from "../support/tools";
import { createVisitor, createWidget, signIdentity } from "../support/widgets";

test("an admin makes a client's widget, sees changes before saving them, and tries it", async ({ page, world }) => {
  const { owner } = await world.createAgency();
  const { key } = await world.addKey(owner);
  world.fake.script(key, { text: "We open at eight." });
  const add = (name: string) => owner.must("POST", "/api/admin/workspaces", { name });
  const [client, rival] = [await add("Harbour Dental"), await add("Rival Dental")];
  await createAssistant(owner, { name: "Front desk", workspaceId: client.id, welcomeText: "Welcome aboard." });
  await createAssistant(owner, { name: "Rival's desk", workspaceId: rival.id });
  await createAssistant(owner, { name: "Shared helper" });

  await openAs(page, owner, "/settings/widgets");
  await expect(page.getByText("No widgets yet")).toBeVisible();
  await button(page, "New widget").click();
  await page.getByLabel("For", { exact: true }).selectOption("Harbour Dental");
  await expect(page.getByRole("group", { name: "Assistant" }).getByRole("listitem")).toHaveText([
    "Front desk",
    "Shared helper For all clients",
  ]);
  await page.getByRole("radio", { name: "Front desk" }).check();
  const sites = page.getByLabel("Allowed sites");
  await sites.fill("*");
  await button(page, "Create").click();
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("would allow every site");
  await sites.fill("Example.com/contact, localhost:3000");
  await expect(
    page.getByText("Read as https://example.com, https://www.example.com and http://localhost:3000"),
  ).toBeVisible();
  await checkScreen(page, "widget-new");
  await button(page, "Create").click();

  const chat = page.frameLocator("iframe");
  await expect(chat.getByText("Welcome aboard.")).toBeVisible();
  const read = async () => (await owner.must("GET", "/api/admin/widgets")).items[0];
  await expect(page.getByRole("tabpanel").getByRole("code")).toHaveText((await read()).snippet);
  await expect(page.getByRole("link", { name: "give Harbour Dental a site" })).toBeVisible();
  await checkScreen(page, "widget-setup");

  await page.getByLabel("Greeting").fill("Ask us <b>anything</b>.");
  await page.getByLabel("Words on the bubble").fill("Questions?");
  await sites.fill("shop.example.com");
  await reload(page);
  await expect(chat.getByText("Ask us <b>anything</b>.")).toBeVisible();
  await chat.getByRole("button", { name: "Close the chat" }).click();
  await expect(page.locator("iframe")).toBeHidden();
  await button(page, "Questions?").click();
  expect((await read()).greeting).toBe("");
  await button(page, "Save").click();
  await expect(page.getByText("All changes are saved")).toBeVisible();
  expect(await read()).toMatchObject({ greeting: "Ask us <b>anything</b>.", origins: ["https://shop.example.com"] });
  await page.getByLabel("Greeting").fill("");
  await expect(chat.getByText("Welcome aboard.")).toBeVisible();

  await page.setViewportSize(PHONE);
  await button(page, "Preview").click();
  await chat.getByRole("textbox", { name: "Message" }).fill("When do you open?");
  await chat.getByRole("button", { name: "Send", exact: true }).click();
  await expect(chat.getByText("We open at eight.").first()).toBeVisible();
  await checkScreen(page, "widget-preview");
  await expect(page.getByText(/^[1-9][\d,]* of 500,000 tokens today$/)).toBeAttached();

  await page.getByRole("switch", { name: "Pause" }).click();
  await expect(chat.getByText("This chat is not available just now.")).toBeVisible();
  expect(await read()).toMatchObject({ isPaused: true, greeting: "Ask us <b>anything</b>." });
});

test("an admin sets the budget, opens a tool, makes a secret, and deletes the widget", async ({ page, world }) => {
  const { owner } = await world.createAgency();
  const action = { description: "Says where an order is.", method: "GET" };
  const { assistant } = await equipAssistant(owner, { url: "https://shop.example.com/orders", action }, "auto");
  const widget = await createWidget(owner, { assistantId: assistant.id, name: "Shop" });
  await openAs(page, owner, `/settings/widgets/${widget.id}`);

  await expect(page.getByRole("link", { name: "your brand" })).toHaveAttribute("href", "/settings/brand");
  await expect(page.getByText("0 of 500,000 tokens today")).toBeVisible();
  await button(page, "Change the budget").click();
  await page.getByLabel("In", { exact: true }).selectOption("US dollars");
  await expect(page.getByLabel("Amount a day")).toHaveValue("");
  await page.getByLabel("Amount a day").fill("2,50");
  await button(page, "Save budget").click();
  await expect(page.getByText("$0.00 of $2.50 today")).toBeVisible();

  await page.getByRole("checkbox", { name: /Says where an order is/ }).check();
  await expect(page.getByText("Anyone who can chat can run a ticked tool")).toBeVisible();
  await page.getByRole("switch", { name: "Known customers only" }).click();
  await expect(page.getByText("Without a secret, nobody can chat at all.")).toBeVisible();
  await button(page, "New secret").click();
  const secret = await page.getByRole("textbox", { name: "Secret" }).inputValue();
  await button(page, "Done").click();
  await button(page, "Save").click();
  await expect(page.getByText("All changes are saved")).toBeVisible();
  await checkScreen(page, "widget-tools");
  expect(await owner.must("GET", widget.path)).toMatchObject({
    dailyBudget: { unit: "usd", amount: 2.5 },
    toolIds: [(await owner.must("GET", `${widget.path}/tools`)).tools[0].id],
    requiresIdentity: true,
  });
  const customer = await createVisitor(owner, widget, await signIdentity(secret, { sub: "customer-1" }));
  expect(await customer.must("GET", "/api/visitor")).toMatchObject({ isKnown: true });
  await button(page, `Delete the secret that ends in ${secret.slice(-4)}`).click();
  await button(page, "Delete").click();
  await expect(page.getByText("The server needs a secret to sign with.")).toBeVisible();

  await createAssistant(owner, { name: "Plain" });
  await button(page, "Change the assistant").click();
  await page.getByRole("radio", { name: "Plain" }).check();
  await button(page, "Use this assistant").click();
  await expect(page.getByText("The assistant has no tools.")).toBeVisible();

  await page.getByRole("link", { name: "Plain" }).click();
  await button(page, "New widget").click();
  await expect(page.getByLabel("For", { exact: true })).toContainText("your own team");
  await button(page, "Create").click();
  await page.getByRole("link", { name: "Back to the widgets" }).click();
  await expect(page.getByRole("main").getByRole("listitem")).toHaveText([/No site yet/, /Shop.*example\.com/]);
  await checkScreen(page, "widget-list");
  await button(page, "More for Shop").click();
  await page.getByRole("menuitem", { name: "Delete" }).click();
  await button(page, "Delete").click();
  await expect(page.getByRole("main").getByRole("listitem")).toHaveCount(1);
});
