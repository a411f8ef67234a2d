import { expect, test } from "vitest";
import { extract, extracted } from "../support/claims";
import { Client } from "../support/client";
import { world } from "../support/shared-world";

const inGerman = ({ port, hostname, headers }: Client) =>
  new Client(port, hostname, { ...headers, "accept-language": "de" });

async function setUp() {
  const agency = await world.createAgency({ plan: "unlimited" });
  const { owner } = agency;
  await owner.must("PATCH", "/api/admin/features", { summaries: true });
  const { key } = await world.addKey(owner);
  const { id } = await owner.must("POST", "/api/summaries", { text: "The bridge opened in May." });
  return { agency, owner, german: inGerman(owner), key, id };
}

test("the Claims API keeps its English error, and adds the caller's language", async () => {
  const { german, id } = await setUp();
  const claim = await german.must("POST", `/api/summaries/${id}/claims`, { text: "It opened" });
  const { body } = await german.send("PUT", `/api/claims/${claim.id}`, { parentClaimId: claim.id });
  const message = "Eine Aussage kann weder sich selbst noch einer ihrer Teilaussagen untergeordnet sein.";
  expect(body).toMatchObject({
    error: "Validation error",
    message: "parentClaimId must not be the claim itself or one of its subclaims.",
    localized: { language: "de", message, details: [{ field: "parentClaimId", message }] },
  });
});

test("why an extraction failed is said in its reader's language, and only to whoever started it", async () => {
  const { agency, owner, german, key, id } = await setUp();
  world.fake.script(key, { text: "Sorry." });
  const job = await extract(german, id);
  expect(job.error).toBe("Malformed model output");
  const readReason = async (who: Client) => (await who.must("GET", `/api/jobs/${job.jobId}`)).failedReason;
  expect(await readReason(german)).toMatch(/^Die Antwort des Modells war kein JSON/);
  expect(await readReason(owner)).toMatch(/^The model's reply was not JSON/);
  expect(await readReason(inGerman(await agency.addMember()))).toBe(
    "Den Grund sieht nur das Mitglied, das sie gestartet hat.",
  );

  await world.sql`update claim_jobs set failed_wording = null where id = ${job.jobId}`;
  expect(await readReason(german)).toMatch(/^The model's reply was not JSON/);
});

test("built-in relation types are translated for a reader, and stay English for the model", async () => {
  const { german, key, id } = await setUp();
  const { entries } = await german.must("GET", "/api/glossary");
  expect(entries[1]).toMatchObject({ key: "conflicts-with", name: "widerspricht" });
  world.fake.script(key, extracted());
  await extract(german, id, { ontologyDepth: "full" });
  expect(JSON.stringify(world.fake.requests(key))).toContain("The two claims cannot both be true.");
});
