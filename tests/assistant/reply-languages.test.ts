import { expect, onTestFinished, test } from "vitest";
import { Client, type Json } from "../support/client";
import { world } from "../support/shared-world";
import { calling, callsIn, setUpToolChat } from "../support/tool-chat";

/** The same person, through a page that is in this language. */
const speaking = ({ port, hostname, headers }: Client, language: string) =>
  new Client(port, hostname, { ...headers, "page-language": language });

const lastMessage = async (reader: Client, id: string): Promise<Json> =>
  (await reader.must("GET", `/api/conversations/${id}`)).messages.at(-1);

async function setUp() {
  const agency = await world.createAgency();
  const [{ key }, member] = await Promise.all([world.addKey(agency.owner), agency.addMember()]);
  return { owner: agency.owner, member, key };
}

test("a refusal from the database comes in both languages, with the site's support contact", async () => {
  const agency = await world.createAgency();
  const member = await agency.addMember();
  await agency.owner.must("PATCH", "/api/admin/branding", { supportEmail: "help@example.com" });
  const { status, body } = await speaking(member, "de").chat("Hallo");
  expect(status).toBe(402);
  expect(body.error).toMatch(/^There is no provider key for this model\..* For help, contact help@example.com\.$/);
  expect(body.localized.message).toMatch(/^Für dieses Modell .* Bitten Sie .* unter help@example.com\.$/);
  expect((await member.chat("Hello")).body).toEqual({ error: body.error, code: "no_provider_key" });
});

test("a site's language changes nothing for a program that names none", async () => {
  const { owner, member, key } = await setUp();
  await owner.must("PATCH", "/api/admin/branding", { language: "de" });
  world.fake.script(key, { fail: "too_long" });
  const { id, error } = await member.chat("Hello");
  expect(error).toMatch(/^This conversation is too long/);
  const exportFor = async (language: string) =>
    (await member.get(`/api/conversations/${id}/export?format=md`, { "accept-language": language })).text;
  expect(await exportFor("*")).toContain("## You\n");
  expect(await exportFor("it")).toContain("## Sie\n");
  const { body } = await speaking(owner, "de").post("/v1/chat/completions", { model: "openai/any" });
  expect(body).toEqual({ error: expect.objectContaining({ message: expect.stringContaining("is required") }) });
});

test("a budget's refusal tells a member and an admin each what they can do", async () => {
  const { owner, member } = await setUp();
  await owner.must("PUT", "/api/admin/budgets", { unit: "tokens", amount: 1 });
  const tell = async (who: Client) => (await speaking(who, "fr").chat("Bonjour")).body.localized.message;
  const problem = "Le budget mensuel de ce site ne suffit plus pour une demande de cette longueur.";
  expect(await tell(member)).toBe(`${problem} Demandez à un administrateur de l’augmenter.`);
  expect(await tell(owner)).toBe(`${problem} Augmentez-le dans Paramètres → Budgets.`);
});

test("a failed reply is read later in any language, and tells a member nothing of the vendor", async () => {
  const { owner, member, key } = await setUp();
  world.fake.script(key, { fail: "too_long" }, { fail: "no_credit" });
  const turn = await speaking(member, "de").chat("Hallo");
  expect(turn.error).toMatch(/^Dieser Chat ist zu lang für das Modell\. /);
  expect((await lastMessage(speaking(member, "ja"), turn.id)).metadata.error).toMatch(/^このチャットはモデルには/);
  const english = "This conversation is too long for the model. Start a new one, or send less.";
  expect((await lastMessage(member, turn.id)).metadata.error).toBe(english);
  expect(
    await world.sql`select error_text, phrases from messages where conversation_id = ${turn.id} and role = 'assistant'`,
  ).toEqual([{ error_text: english, phrases: { error: { key: "replies.endings.too_long" } } }]);
  expect((await speaking(owner, "es").chat("Hola")).error).toMatch(/^La cuenta de OpenAI .* Ajustes → Proveedores\.$/);

  for (const phrases of [null, { error: { key: "replies.endings.forgotten" } }]) {
    await world.sql`update messages set phrases = ${phrases && world.sql.json(phrases)} where conversation_id = ${turn.id}`;
    expect((await lastMessage(speaking(member, "ja"), turn.id)).metadata.error).toBe(english);
  }
});

test("each listener of one reply hears its notice in their own language, on any instance", async () => {
  const [{ member, key }, other] = await Promise.all([setUp(), world.startInstance()]);
  const { promise: until, resolve: release } = Promise.withResolvers<void>();
  onTestFinished(other.close);
  world.fake.script(key, { tokens: 4, atLength: true, holdAfter: { tokens: 1, until } });
  const turn = await speaking(member, "de").startChat("Hallo");
  const join = (who: Client) => who.watch("GET", `/api/chat/${turn.id}/stream`);
  const joined = await Promise.all([join(member), join(speaking(other.connect(member), "pt"))]);
  release();
  const endings = await Promise.all([turn, ...joined].map(({ ended }) => ended));
  expect(endings.map(({ metadata }) => metadata.notice)).toEqual([
    "Die Antwort hat das Längenlimit des Modells erreicht.",
    "The reply reached the model's length limit.",
    "A resposta atingiu o limite de tamanho do modelo.",
  ]);
});

test("a person reads how a call ended in their language, and the model in English", async () => {
  const book = { name: "book", run: () => "Booked." };
  const { member, script, calls, compose } = await setUpToolChat(world, [book], ["book"]);
  const german = speaking(member, "de");
  script(calling(["missing"]), calling(["book"]));
  const message = compose();
  const { chunks, text } = await message.send({}, german);
  expect(chunks).toContainEqual(expect.objectContaining({ errorText: "Es gibt kein Tool mit diesem Namen." }));
  expect(text).not.toContain("replies.tools");
  expect(calls()[1]?.toolResults).toEqual(["There is no tool of this name."]);

  await compose("Never mind.", message.id).send();
  const [, reply] = await message.messages();
  expect(callsIn(reply)).toMatchObject([{ errorText: "There is no tool of this name." }, { state: "output-denied" }]);
  expect(JSON.stringify(reply)).not.toContain("replies.tools");

  const unanswered = "Der Chat ging ohne Entscheidung weiter, daher wurde dies nicht ausgeführt.";
  const { text: markdown } = await german.get(`${message.path}/export?format=md`);
  for (const part of ["## Sie\n", "Es gibt kein Tool", unanswered]) expect(markdown).toContain(part);
});

test("a page without a site is in the browser's language and direction", async () => {
  const { owner } = await world.createAgency();
  const { status, text } = await owner.at("nobody.localhost").get("/", { "accept-language": "ar-EG, en;q=0.5" });
  expect(status).toBe(404);
  expect(text).toMatch(/<html lang="ar" dir="rtl">.*<title>غير موجود<\/title>/);
});
