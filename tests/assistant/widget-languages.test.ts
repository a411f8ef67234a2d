import { expect, test } from "vitest";
import { Client } from "@/tests/support/client";
import { newAddress, openChat, setUpInbox } from "@/tests/support/inbox";
import { world } from "@/tests/support/shared-world";

/** The same visitor, through a frame that is in this language. */
const speaking = ({ port, hostname, headers }: Client, language: string) =>
  new Client(port, hostname, { ...headers, "page-language": language });

test("a widget takes the page's language, then its client's, the agency's and the browser's", async () => {
  const { owner, client, widget, stranger } = await setUpInbox(world);
  const fix = (language: string | null, workspaceId?: string) =>
    owner.must("PATCH", "/api/admin/branding", { language, workspaceId });
  // On the agency's host, with the cookie of someone who chose Spanish in the app.
  async function findLanguages(query = "", browser = "nl, fr-CA;q=0.8, en;q=0.5") {
    const headers = { "accept-language": browser, cookie: "language=es" };
    const frame = await stranger.get(`/embed/${widget.id}${query}`, headers);
    const launcher = await stranger.get(`/api/widgets/${widget.id}/launcher${query}`, headers);
    expect(String(launcher.headers.vary)).toMatch(/accept-language/i);
    return [/<html lang="(\w+)"/.exec(frame.text)?.[1], /"lang":"(\w+)"/.exec(launcher.text)?.[1]];
  }

  expect(await findLanguages("", "nl")).toEqual(["en", "en"]);
  expect(await findLanguages()).toEqual(["fr", "fr"]);
  await fix("de");
  expect(await findLanguages()).toEqual(["de", "de"]);
  await fix("ja", client.id);
  expect(await findLanguages()).toEqual(["ja", "ja"]);
  expect(await findLanguages("?language=PT-br")).toEqual(["pt", "pt"]);
  for (const unknown of ["nl", "", "%22%3E%00", "constructor"])
    expect(await findLanguages(`?language=${unknown}`)).toEqual(["ja", "ja"]);
  await fix("", client.id);
  expect(await findLanguages()).toEqual(["fr", "fr"]);
  await fix(null, client.id);
  expect(await findLanguages()).toEqual(["de", "de"]);
});

test("standard texts follow the language, the agency's own do not, and a lead keeps those that were shown", async () => {
  const { owner, client, widget, admit } = await setUpInbox(world);
  async function showAndAgree() {
    const { text } = await client.stranger.get(`/embed/${widget.id}?language=de`);
    const { greeting, consentText } = JSON.parse(/id="config">(.*?)<\/script>/.exec(text)?.[1] ?? "");
    const email = newAddress();
    await speaking(await admit(), "de").must("POST", "/api/visitor/lead", { email, consent: true });
    expect(await world.sql`select consent_text from leads where email = ${email}`).toEqual([
      { consent_text: consentText },
    ]);
    expect(text, "only its own language").not.toMatch(/Ask a question|質問/);
    return [greeting, consentText];
  }

  expect(await showAndAgree()).toEqual([
    "Hallo! Wie kann ich Ihnen helfen?",
    expect.stringContaining(`einverstanden, dass ${client.name} diese`),
  ]);
  await owner.must("PATCH", widget.path, { greeting: "Ahoy", consentText: "Call me." });
  expect(await showAndAgree()).toEqual(["Ahoy", "Call me."]);
});

test("a refusal comes in the visitor's language too, and still hides the agency's budget", async () => {
  const { owner, widget, admit } = await setUpInbox(world, { leadForm: "before" });
  const visitor = speaking(await admit(), "de");
  expect((await visitor.chat("Hallo")).body).toMatchObject({
    error: "Please give your details first.",
    localized: { message: "Bitte geben Sie zuerst Ihre Kontaktdaten an." },
  });
  expect((await visitor.chat("x".repeat(2001))).body.localized.message).toContain("höchstens 2.000 Zeichen");

  await owner.must("PATCH", widget.path, { leadForm: "off", dailyBudget: { unit: "tokens", amount: 0 } });
  const { body, id } = await visitor.chat("Hallo");
  expect(body.localized.message).toMatch(/^Der Assistent kann gerade nicht antworten/);
  expect((await visitor.get(`/api/conversations/${id}`)).text).not.toMatch(/budget/i);
});

test("a reply is mailed in the language that the visitor last wrote in, and its links keep to it", async () => {
  const { client, manager, admit, leaveMessage } = await setUpInbox(world);
  const [email, visitor] = [newAddress(), await admit()];
  const { id } = await leaveMessage({ email }, speaking(visitor, "de"));
  const chat = openChat(speaking(visitor, "ar"), manager, id);
  await chat.say("مرحبا");
  await chat.reply("We open at nine.");

  const { subject, text, html, link } = await world.mailbox.take(email);
  expect(subject).toBe(`وصلك رد على رسالتك من \u2068${client.name}\u2069`);
  expect(html).toContain('<html lang="ar" dir="rtl">');
  expect(new URL(link).search).toBe("?language=ar");
  const [optOut = ""] = /\/api\/opt-outs\/\S+/.exec(text ?? "") ?? [];
  expect((await client.stranger.get(optOut)).text).toMatch(/dir="rtl".*إيقاف هذه الرسائل/);
  expect((await client.stranger.post(optOut)).text).toContain("لن تصلك بعد الآن");
});
