import iconv from "iconv-lite";
import MailComposer from "nodemailer/lib/mail-composer";
import { expect, test } from "vitest";
import { isMail, readMail } from "@/lib/assistant/documents/mail/read-mail";
import { readWith } from "@/tests/support/read-with";

async function read(message: string | Buffer) {
  const bytes = Buffer.from(message);
  const attached: Record<string, string> = {};
  expect(isMail(bytes)).toBe(true);
  const reading = await readWith((draft) =>
    readMail(bytes, draft, async (content, name) => {
      attached[name] = content.toString();
    }),
  );
  return { ...reading, body: reading.text.slice(reading.text.indexOf("\n\n") + 2), attached };
}

const compose = (fields: ConstructorParameters<typeof MailComposer>[0]): Promise<Buffer> =>
  new MailComposer({ from: "shop@example.com", ...fields }).compile().build();

const typed = (type: string, body: string): string => `From: shop@example.com\r\nContent-Type: ${type}\r\n\r\n${body}`;

test.each([
  "From: Sales\nTo: Everyone\nSubject: Lunch\nRoom: 4\n\nAt noon.",
  "From: a@example.com\nTo: b@example.com\nDate: 4 May\nReceived: by post\n\nThanks.",
  "From here on we meet on Mondays.\nTo: do\n",
  "Notes on headers\nFrom: a@example.com\nMIME-Version: 1.0\n\n",
  "Content-Type: text/plain\nServer: example\n\nok",
])("%j is no mail, so that nothing of it is lost", (text) => {
  expect(isMail(Buffer.from(text))).toBe(false);
});

test("headers are decoded, and the date stays in the sender's time", async () => {
  const { text, note } = await read(
    [
      "Received: from mx.example.com",
      "From: =?iso-8859-1?Q?B=FCro=2C_Nord?= <office@example.com>",
      "To: a@example.com,\r\n Team: b@example.com;",
      "Cc: c@example.com",
      "Date: Tue, 5 Jan 2027 08:00:00 +1100",
      `Subject: =?koi8-r?B?${iconv.encode("Счёт", "koi8-r").toString("base64")}?=`,
      "Content-Type: text/plain; charset=iso-8859-2; format=flowed",
      "Content-Transfer-Encoding: quoted-printable",
      "",
      "One long=20\r\nline from =A3=F3d=\r\n=BC.",
    ].join("\r\n"),
  );
  expect(text.split("\n")).toEqual([
    'From: "Büro, Nord" <office@example.com>',
    "To: a@example.com, Team: b@example.com;",
    "Cc: c@example.com",
    "Date: Tue, 5 Jan 2027 08:00:00 +1100",
    "Subject: Счёт",
    "",
    "One long line from Łódź.",
  ]);
  expect(note).toBe("");
});

test("a body that names no charset has its code page guessed", async () => {
  expect(await read(iconv.encode(typed("text/plain", "Добрый день"), "cp1251"))).toMatchObject({
    body: "Добрый день",
    guess: { encoding: "windows-1251" },
  });
});

const LONG = "The sale begins on Monday. ".repeat(20).trim();

test.each([
  ["both say the same", "Fee: $2501", "<title>Template</title><p>Fee: $250<sup>1</sup>", "Fee: $250^(1)"],
  ["the plain part is a stub", "Your mail program cannot show this message. Open it in a browser.", "<p>Yes", "Yes"],
  ["the HTML is a stub", LONG, "<p>View online", LONG],
  ["the HTML is a picture", "Half price", "<img src=a>", "Half price"],
])("the body is read once when %s", async (_, text, html, body) => {
  expect((await read(await compose({ text, html }))).body).toBe(body);
});

test("attachments and forwarded messages are handed on, and pictures in the body are noted", async () => {
  const forwarded = typed("text/plain", "Earlier");
  const { attached, body, note } = await read(
    await compose({
      html: '<img src="cid:logo" alt="">See these.',
      attachments: [
        { filename: "logo.png", cid: "logo", content: "logo" },
        { filename: "photo.jpg", contentDisposition: "inline", content: "photo" },
        { filename: "März.csv", content: "a,b" },
        { filename: false, contentType: "message/rfc822", contentDisposition: "inline", content: forwarded },
        { filename: "smime.p7s", contentType: "application/pkcs7-signature", content: "signature" },
      ],
    }),
  );
  expect(attached).toEqual({
    "photo.jpg": "photo",
    "März.csv": "a,b",
    "message.eml": expect.stringContaining("Earlier"),
  });
  expect({ body, note }).toEqual({ body: "See these.", note: "Left out: pictures." });
});

test("an invitation is described once", async () => {
  const content = [
    "BEGIN:VCALENDAR\r\nBEGIN:VTIMEZONE\r\nDTSTART:16010101T030000\r\nEND:VTIMEZONE\r\nBEGIN:VEVENT",
    "SUMMARY;LANGUAGE=en:Plan\\, then\r\n  lunch",
    'DTSTART;TZID="(UTC+01:00) Berlin":20270304T093000\r\nDTEND:20270304T100000Z',
    "ATTENDEE;CN=Sales;PARTSTAT=ACCEPTED:mailto:sales@example.com",
    "BEGIN:VALARM\r\nDESCRIPTION:Reminder\r\nEND:VALARM\r\nEND:VEVENT\r\nEND:VCALENDAR",
  ].join("\r\n");
  const { body, attached } = await read(await compose({ text: "Join us.", icalEvent: { method: "request", content } }));
  expect(body.split("\n")).toEqual([
    "Join us.",
    "",
    "[Calendar event]",
    "Title: Plan, then lunch",
    "Starts: 2027-03-04 09:30 (UTC+01:00) Berlin",
    "Ends: 2027-03-04 10:00 UTC",
    "Guest: Sales <sales@example.com> (accepted)",
  ]);
  expect(attached).toEqual({});
});

test("every message of a mailbox is read", async () => {
  const entry = (body: string): string =>
    `From shop@example.com Mon Jan  4 09:00:00 2027\n${typed("text/plain", body)}\n\n`;
  expect((await read(entry("One\n\nFrom now on") + entry("Two"))).text).toBe(
    "From: shop@example.com\n\nOne\n\nFrom now on\n\nFrom: shop@example.com\n\nTwo",
  );
});

test("a page saved as MHTML is read without its style sheets", async () => {
  const part = (type: string, content: string): string => `--b\nContent-Type: ${type}\n\n${content}\n`;
  const parts = part("text/html", "<h1>Hours</h1>") + part("text/css", "p{}") + part("image/png", "png");
  expect(await read(`MIME-Version: 1.0\nContent-Type: multipart/related; boundary=b\n\n${parts}--b--`)).toMatchObject({
    text: "# Hours",
    attached: {},
    note: "Left out: pictures.",
  });
});

test.each([
  ["application/pkcs7-mime; smime-type=enveloped-data", "MIAGCSqG"],
  ["multipart/encrypted; boundary=b", "--b\r\nContent-Type: application/pgp-encrypted\r\n\r\nVersion: 1\r\n--b--"],
  ["text/plain", "-----BEGIN PGP MESSAGE-----\r\n\r\nhQEM\r\n-----END PGP MESSAGE-----"],
])("encrypted mail is noted: %s", async (type, body) => {
  expect(await read(typed(type, body))).toMatchObject({ note: expect.stringContaining("is encrypted"), attached: {} });
});

test("a message whose dividing lines are missing keeps its text", async () => {
  expect((await read(typed("multipart/mixed; boundary=b", "Still here."))).body).toBe("Still here.");
});

test("parts and nesting have limits", async () => {
  await expect(read(typed("multipart/mixed; boundary=b", "--b\n\na\n".repeat(1001)))).rejects.toThrow("1,000 parts");
  const levels = Array.from(
    { length: 60 },
    (_, at) => `--b${at}\nContent-Type: multipart/mixed; boundary=b${at + 1}\n\n`,
  );
  await expect(read(typed("multipart/mixed; boundary=b0", levels.join("")))).rejects.toThrow("50 levels of nesting");
});

test("characters that cannot be decoded are noted", async () => {
  const mislabelled = Buffer.from(typed("text/plain; charset=shift_jis", "Total \x85\xff"), "latin1");
  expect((await read(mislabelled)).note).toContain("could not be decoded");
});
