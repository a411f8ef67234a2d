import { createAssistant } from "../support/assistants";
import { button, expect, openAs } from "../support/browser";
import { ask, chatFrame, launcher, pageWith, test } from "../support/client-website";
import { createBase } from "../support/knowledge";
import { addWebhook } from "../support/webhooks";
import { createWidget } from "../support/widgets";

const EMAIL = "visitor@example.com";

test("a pasted snippet leads to a cited answer, a lead, a hand-off, staff's replies and signed webhooks", async ({
  page,
  world,
  website,
}) => {
  await using cleanup = new AsyncDisposableStack();
  const starting = cleanup.adopt(world.startInstance(), async (instance) => (await instance).close());
  const agency = await world.createAgency();
  const client = await agency.addClient();
  const manager = await client.addMember("manager");
  const { key } = await world.addKey(agency.owner, "openai", { behaviour: { text: "We open at nine [1]." } });
  const base = await createBase(agency.owner, { workspaceId: client.id });
  await base.add({ title: "Opening hours", text: "On Saturdays the practice opens at nine." });
  const assistant = await createAssistant(agency.owner, { workspaceId: client.id, knowledgeBaseIds: [base.id] });
  const widget = await createWidget(agency.owner, { assistantId: assistant.id, origins: [website.url] });
  const webhook = await addWebhook(world, agency.owner, { workspaceId: client.id });
  const chat = chatFrame(page);

  await test.step("the admin copies the snippet into the client's website", async () => {
    await openAs(page, agency.owner, `/settings/widgets/${widget.id}`);
    const snippet = await page.getByText(/^<script src=/).innerText();
    expect(snippet).toContain(`${client.stranger.origin}/widget.js`);
    await page.goto(website.serve({ "/": pageWith(snippet), "/prices": pageWith(snippet) }));
  });

  await test.step("a visitor gets a cited answer, in the client's name alone", async () => {
    await launcher(page).click();
    await ask(page, "When do you open on Saturdays?");
    await chat.getByRole("button", { name: "Source 1: Opening hours" }).click();
    await expect(chat.getByRole("dialog")).toContainText("On Saturdays the practice opens at nine.");
    await page.keyboard.press("Escape");
    await expect(chat.getByRole("main")).toContainText(client.name);
    expect(await chat.locator("html").innerHTML()).not.toMatch(new RegExp(`livery|openai|${agency.slug}`, "i"));
  });

  await test.step("they leave their details, and ask for a person", async () => {
    await chat.getByRole("button", { name: "Leave your details" }).click();
    await chat.getByLabel("Email").fill(EMAIL);
    await chat.getByRole("checkbox").check();
    await chat.getByRole("button", { name: "Send details" }).click();
    await expect(chat.getByRole("main")).toContainText("We have your details");
    await chat.getByRole("button", { name: "Talk to a person" }).click();
    await chat.getByRole("button", { name: "Ask for a person" }).click();
    await expect(chat.getByText("Waiting for a person").first()).toBeVisible();
  });

  await test.step("the manager answers from the inbox, while the model stays silent", async () => {
    const calls = world.fake.requests(key).length;
    const desk = await page.context().newPage();
    await openAs(desk, manager, "/settings/inbox");
    await desk.getByRole("link", { name: EMAIL }).click();
    await desk.getByRole("textbox", { name: "Your reply" }).fill("Hello from the front desk.");
    await button(desk, "Send").click();
    await expect(chat.getByRole("article", { name: /^Reply from/ })).toContainText("Hello from the front desk.");
    await ask(page, "Can I come at ten?");
    await expect(desk.getByText("Can I come at ten?").last()).toBeVisible();
    expect(world.fake.requests(key)).toHaveLength(calls);
    await desk.close();
  });

  await test.step("a reply through another instance lights the badge on the next page", async () => {
    await launcher(page).click();
    const listening = page.waitForRequest(/\/handling/);
    await page.goto(`${website.url}/prices`);
    await listening;
    const [{ id }] = (await manager.must("GET", "/api/inbox")).conversations;
    await (await starting).connect(manager).must("POST", `/api/inbox/${id}/messages`, { text: "Ten is free." });
    await page.getByRole("button", { name: "Open chat, 1 unread" }).click();
    await expect(chat.getByRole("article", { name: /^Reply from/ }).last()).toContainText("Ten is free.");
    await expect(launcher(page)).toHaveText("");
  });

  await expect
    .poll(() =>
      webhook
        .events()
        .map(({ type, data }) => `${type} ${data.email}`)
        .sort(),
    )
    .toEqual([`handoff.requested ${EMAIL}`, `lead.created ${EMAIL}`]);
});
