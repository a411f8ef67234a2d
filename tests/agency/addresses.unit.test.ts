import { expect, test } from "vitest";
import { brandChangesSchema } from "@/lib/agency/brand/schema";
import { normalizeSignupDomain } from "@/lib/agency/members/normalize-signup-domain";
import { parseAddressList } from "@/lib/agency/members/parse-address-list";
import { invitationSchema } from "@/lib/agency/members/schema";
import { signInSchema } from "@/lib/core/auth/schema";
import { agencySignUpSchema } from "@/lib/platform/onboarding/schema";
import { newAgencySchema, ownerLinkSchema } from "@/lib/platform/operator/schema";

const read = (text: string) => parseAddressList(text).map(({ email, isValid }) => (isValid ? email : `bad: ${email}`));

test.each([
  [" Name@Example.COM ", ["name@example.com"]],
  [
    "a@x.test, b@x.test;c@x.test\r\nd@x.test e@x.test,,\n",
    ["a@x.test", "b@x.test", "c@x.test", "d@x.test", "e@x.test"],
  ],
  ['First Last <a@x.test>; "Last, First" <C@x.test>', ["a@x.test", "c@x.test"]],
  ["One <a@x.test> Two <b@x.test>", ["a@x.test", "b@x.test"]],
  ["a@x.test\nA@X.test\nName <a@x.test>", ["a@x.test"]],
  ["First Last\ta@x.test\tSales", ["a@x.test"]],
  ["mailto:a@x.test, 'b@x.test', \u200bc@x.test\u00a0", ["a@x.test", "b@x.test", "c@x.test"]],
  ["o'brien+tag@x.test", ["o'brien+tag@x.test"]],
  [
    "first last@x.test, nobody, a@@x.test, Name <>",
    ["bad: first last@x.test", "bad: nobody", "bad: a@@x.test", "bad: Name <>"],
  ],
  [" \n,;", []],
])("the pasted list %j", (text, expected) => expect(read(text)).toEqual(expected));

test.each([
  "Name,Email\nAnn Lee,a@x.test\nBo Ek,b@x.test",
  "ann,lee,a@x.test,admin\nbo,ek,b@x.test,member",
  '\ufeff"Nachname";"Vorname";"E-Mail"\r\n"Lee, Dr.";"Ann";"a@x.test"\r\n"Ek";"Bo";"b@x.test"',
  "Ann\ta@x.test\tx.test\t@ann\t+1 555 0100\nBo\tb@x.test\thttps://x.test\t\t",
  "| Name | Email |\n|---|---|\n| Ann | a@x.test |\n| Bo | b@x.test |",
  "email\na@x.test\nb@x.test",
  "a@x.test,marketing\nb@x.test,finance",
  'Name,User,Email\n"Lee, Ann",ann,a@x.test\n"Ek, Bo",bo,b@x.test,',
  "Lee, Ann <a@x.test>; van der Ek, Bo (Sales) <b@x.test>;",
  "lee, ann <a@x.test>; ek, bo <b@x.test>",
  `"old@x.test" <a@x.test>, 'Bo @ Work' <b@x.test>`,
  "To: “Lee, Ann” <a@x.test>\nCc: b@x.test <mailto:b@x.test>",
  "Ann Lee (a@x.test), b@x.test (Bo Ek)",
  "Ann Lee [mailto:a@x.test]\n[Bo](mailto:b@x.test?subject=Hi)",
  "Ann Lee a@x.test\nBo: b@x.test",
  "Ann Lee - a@x.test\nb@x.test – Bo Ek",
  "Ann Lee\na@x.test\n\nBo\nb@x.test",
  "- a@x.test\n* b@x.test",
  "•\ta@x.test\n•b@x.test",
  "-a@x.test\n  ◦ **b@x.test**",
  "1. a@x.test\n2) b@x.test",
  "1.a@x.test\n2.b@x.test",
  "(1) Ann Lee <a@x.test>\n2 b@x.test",
  "ａ＠ｘ．ｔｅｓｔ，b@x。test。",
  "山田（a@x.test）、李四 b@x.test；",
  "Please invite a@x.test and b@x.test.",
])("%j is two people and nothing else", (text) => expect(read(text)).toEqual(["a@x.test", "b@x.test"]));

test.each([
  "sam@example,com",
  "sam@example, com",
  "sam@example,co.uk",
  "sam@example.co,uk",
  "sam@mail.example,com",
  "sam@mail.example, com",
  "sam@mail.example,de",
  "SAM@MAIL.EXAMPLE,COM",
  "sam@mail.company,com",
  "sam.j,lee@example.com",
  "sam@example",
  "sam@example.c",
  "sam@example..com",
  "sam.@example.com",
  "sam @example.com",
  "sam@ example.com",
  "sam@example. com",
  "sam@example .com",
  "sam@exam ple.com",
  "sam@example.co m",
  "sam. lee@example.com",
  "Sam lee@example.com",
  "sam,lee@example.com",
  "sam.example.com",
  "sam(at)example.com",
  "sam at example dot com",
  "Sam <sam.example.com>",
])("%j invites nobody, and is reported", (text) => {
  expect(read(text)).toEqual([`bad: ${text}`]);
  expect(read(`a@x.test\n${text}\nb@x.test`)).toEqual(["a@x.test", `bad: ${text}`, "b@x.test"]);
});

test.each([
  ["Name,Email\nAnn,a@x.test\nBo,\nCy,cy.x.test", ["a@x.test", "bad: Bo,", "bad: Cy,cy.x.test"]],
  ["Ann,Lee,a@example.com,uk\nSam,Ek,sam@example,com", ["a@example.com", "bad: sam@example,com"]],
  ["Lee, Ann <a@x.test>; Ek, Sam <sam@example,com>", ["a@x.test", "bad: sam@example,com"]],
  ["Email,Language\na@example.com,es\nb@example.co,uk,en", ["a@example.com", "bad: b@example.co,uk"]],
  ["Name,Email\nSam,sam,lee@x.test\nbo,b@x.test", ["bad: sam,lee@x.test", "b@x.test"]],
  ["a@x.test, sam,lee@x.test, b@localhost", ["a@x.test", "bad: sam,lee@x.test", "b@localhost"]],
  ["Ann <ann lee@x.test>", ["bad: ann lee@x.test"]],
  ["o’brien@x.test, _a@x.test, 1.b@x.test", ["o'brien@x.test", "_a@x.test", "1.b@x.test"]],
  ["Ann Lee", ["bad: Ann Lee"]],
])("the slip in %j is named", (text, expected) => expect(read(text)).toEqual(expected));

test("an address with no dot in its domain is taken where it is given alone", () => {
  const email = "sam@example";
  const site = {
    email,
    ownerName: "Sam",
    password: "a long password",
    name: "Site",
    slug: "sample",
    accepted: { terms: 1, dpa: 1 },
  };
  expect(signInSchema.parse({ email, password: "x" }).email).toBe(email);
  expect(invitationSchema.parse({ email }).email).toBe(email);
  expect(agencySignUpSchema.parse(site).email).toBe(email);
  expect(newAgencySchema.parse({ name: "Site", slug: "sample", ownerEmail: email }).ownerEmail).toBe(email);
  expect(ownerLinkSchema.parse({ ownerEmail: email }).ownerEmail).toBe(email);
  expect(brandChangesSchema.parse({ supportEmail: email }).supportEmail).toBe(email);
});

test.each([
  [" @Example.COM. ", "example.com"],
  ["bücher.example", "xn--bcher-kva.example"],
  ["sales.example.co.uk", "sales.example.co.uk"],
])("the sign-up domain %j", (text, expected) => expect(normalizeSignupDomain(text)).toBe(expected));

test.each(["GMail.com", "yahoo.co.uk", "hotmail.fr", "proton.me", "vip.qq.com"])("%s is public", (text) =>
  expect(() => normalizeSignupDomain(text)).toThrow(/Anyone can get an address/),
);

test.each(["", "com", "co.uk", "*.example.com", "a@example.com", "https://example.com", "192.0.2.1", "a..com"])(
  "%j is no domain",
  (text) => expect(() => normalizeSignupDomain(text)).toThrow(/not an email domain/),
);
