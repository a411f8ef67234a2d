import { checkScreen, expect, openAs, PHONE, reload, test, WIDE } from "../support/browser";
import { extracted } from "../support/claims";

const TEXT =
  "🚀 Acme Cloud launched in March and now has 4,000 customers.\n\nIts founder said that it halves the cost of storage. Prices will rise next year.";

test("claims are extracted, traced, edited, related and filtered beside their summary", async ({ page, world }) => {
  test.slow();
  const { owner } = await world.createAgency({ plan: "unlimited" });
  await owner.must("PATCH", "/api/admin/features", { summaries: true });
  const { key } = await world.addKey(owner);
  const { id } = await owner.must("POST", "/api/summaries", { title: "Launch webinar", text: TEXT });
  const button = (name: string | RegExp) => page.getByRole("button", { name, exact: true });
  const dialog = page.getByRole("dialog");
  async function submit(verb: string) {
    await dialog.getByRole("button", { name: verb, exact: true }).click();
    await expect(dialog).toBeHidden();
  }

  await openAs(page, owner, `/glossary?summaryId=${id}`);
  await button("Add a named object").click();
  await dialog.getByLabel("Name").fill("Acme Cloud");
  await dialog.getByLabel("Definition").fill("Our storage product");
  await submit("Save");
  await expect(page.getByText("Our storage product")).toBeVisible();
  await checkScreen(page, "glossary");
  await page.setViewportSize(PHONE);
  await expect(button("Open the menu")).toBeVisible();
  await page.setViewportSize(WIDE);
  await page.getByRole("link", { name: "Back to the summary" }).click();

  const held = Promise.withResolvers<void>();
  const subclaims = [{ text: "It has 4,000 customers", quotes: ["now has 4,000 customers"], confidence: 0.9 }];
  world.fake.script(key, {
    ...extracted(
      { text: "Acme Cloud launched in March", quotes: ["Acme Cloud launched in March"], confidence: 0.95, subclaims },
      {
        text: "Storage costs are halved",
        quotes: ["it halves the cost of storage"],
        confidence: 0.6,
        claimer: "The founder",
        claimerVerb: "states",
      },
    ),
    holdAfter: { tokens: 1, until: held.promise },
  });
  await expect(page.getByText("No claims yet")).toBeVisible();
  await button("Extract claims").click();
  await dialog.getByLabel("Strategy").selectOption("hierarchical");
  await checkScreen(page, "extract-claims");
  await submit("Extract");
  await reload(page);
  await expect(page.getByRole("progressbar", { name: "Extraction" })).toBeVisible();
  held.resolve();

  await button(/^Acme Cloud launched/).click();
  await expect(page.locator("mark")).toHaveText("Acme Cloud launched in March");
  await expect(page.getByTitle("Our storage product")).toHaveText("Acme Cloud");

  const source = page.getByRole("region", { name: "Summary text" });
  await source.evaluate((box) => {
    const rest = box.lastChild as Text;
    getSelection()?.setBaseAndExtent(rest, rest.data.indexOf(" Prices"), rest, rest.length);
  });
  await button("Add a claim").click();
  await expect(dialog.getByLabel("Claim", { exact: true })).toHaveValue("Prices will rise next year.");
  await submit("Save");
  await expect(page.locator("mark")).toHaveText("Prices will rise next year.");

  const claims = page.getByRole("region", { name: "Claims" });
  await claims.getByRole("button", { name: "Edit", exact: true }).click();
  await dialog.getByLabel("Confidence (%)").fill("75");
  await checkScreen(page, "claim-dialog");
  await submit("Save");
  await expect(button(/^Prices will rise/)).toContainText("75% confidence");
  await button("Relate").click();
  await dialog.getByLabel("Relation").selectOption("conflicts-with");
  await dialog.getByLabel("Other claim").selectOption({ label: "Storage costs are halved" });
  await submit("Relate");
  await button("Storage costs are halved").click();
  await expect(page.getByRole("list", { name: "Relations" })).toContainText("Another claim conflicts with this one");
  await checkScreen(page, "claims");

  await page.getByLabel("Search claims").fill("customers");
  await expect(claims.getByRole("listitem")).toHaveText([/It has 4,000 customers/]);
  await page.getByLabel("Search claims").clear();
  await button(/^Acme Cloud launched/).click();
  await button("Delete the claim").click();
  await expect(dialog).toContainText("1 subclaim");
  await submit("Delete");
  await expect(claims.getByRole("listitem")).toHaveCount(2);
});

test("extracting again offers to replace the earlier claims, and says what would be lost", async ({ page, world }) => {
  const { owner } = await world.createAgency({ plan: "unlimited" });
  await owner.must("PATCH", "/api/admin/features", { summaries: true });
  const { key } = await world.addKey(owner);
  const { id } = await owner.must("POST", "/api/summaries", { text: TEXT });
  const add = (claim: object) => owner.must("POST", `/api/summaries/${id}/claims`, claim);
  await add({ text: "By hand" });
  await add({ text: "Earlier", extractionStrategy: "sentence-based" });
  const edited = await add({ text: "Edited", extractionStrategy: "sentence-based" });
  await owner.must("PUT", `/api/claims/${edited.id}`, { notes: "Checked" });
  world.fake.script(key, extracted({ text: "Prices will rise", confidence: 0.9 }));

  await openAs(page, owner, `/summaries/${id}`);
  await page.getByRole("button", { name: "Extract claims" }).click();
  await page.getByLabel("Replace the 2 claims extracted earlier").check();
  await expect(page.getByText("The edits made to 1 extracted claim will be lost.")).toBeVisible();
  await checkScreen(page, "replace-claims");
  await page.getByRole("button", { name: "Extract", exact: true }).click();
  await expect(page.getByRole("region", { name: "Claims" }).getByRole("listitem")).toHaveText([
    /By hand/,
    /Prices will rise/,
  ]);
});

test("an extraction that was made elsewhere is shown, not made again", async ({ page, world }) => {
  const { owner } = await world.createAgency({ plan: "unlimited" });
  await owner.must("PATCH", "/api/admin/features", { summaries: true });
  const { key } = await world.addKey(owner);
  const { id } = await owner.must("POST", "/api/summaries", { title: "Launch webinar", text: TEXT });
  const path = `/api/summaries/${id}/claims/extract`;
  const asked = page.waitForResponse(`**${path}`);
  await openAs(page, owner, `/summaries/${id}`);
  await asked;
  await page.getByRole("button", { name: "Extract claims" }).click();

  world.fake.script(key, extracted({ text: "Prices will rise", quotes: ["Prices will rise"], confidence: 0.9 }));
  const { jobId } = await owner.must("POST", path, {});
  await page.getByRole("button", { name: "Extract", exact: true }).click();
  await expect(page.getByText("Someone else has started an extraction")).toBeVisible();
  await expect(page.getByRole("region", { name: "Claims" }).getByRole("listitem")).toHaveText([/Prices will rise/]);
  expect((await owner.must("GET", path)).job.jobId).toBe(jobId);
});
