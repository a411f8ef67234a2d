import { expect, test } from "vitest";
import { renderMail } from "@/lib/agency/mail/render-mail";
import type { Tenant } from "@/lib/core/tenants/schema";
import { foldText } from "@/lib/core/text/schema";
import { writeCsv } from "@/lib/core/text/write-csv";

test("a brand's name and a letter's words stay text in mail", () => {
  const brand = {
    name: "<b>Lemon</b>",
    primaryColor: "#fff9b0",
    images: {},
    supportEmail: "help@lemon.test",
    supportUrl: "",
    termsUrl: "",
    privacyUrl: "",
  };
  const action = { label: "<i>Go</i>", url: 'https://lemon.test/"onclick="x' };
  const mail = renderMail({ brand } as Tenant, {
    to: "a@b.test",
    subject: "<u>Hi</u>",
    paragraphs: ["<script>"],
    action,
  });
  expect(mail.html).not.toMatch(/<(b|i|u|script)>|"onclick/);
  expect(mail.html).toContain("background:#fff9b0;color:#000000");
  expect(mail).toMatchObject({
    fromName: "<b>Lemon</b>",
    replyTo: "help@lemon.test",
    text: expect.stringContaining(action.url),
  });
});

test("names that look like formulas stay text in a CSV file, and numbers stay numbers", () => {
  const csv = writeCsv(
    ["name", "change"],
    [
      ["=1+1", -2],
      ["+x", 1],
      ["-x", null],
      ["@x", 0],
      ['a "b", c;=d', 3],
    ],
  );
  expect(csv).toBe('\ufeffname,change\r\n\'=1+1,-2\r\n\'+x,1\r\n\'-x,\r\n\'@x,0\r\n"a ""b"", c;=d",3\r\n');
});

test("texts are compared whatever their case and composition, with an endless run of accents cut short", () => {
  expect(foldText("CAFE\u0301")).toBe("café");
  expect(foldText(`x${"\u0316\u0301".repeat(100_000)}y`)).toHaveLength(32);
});
