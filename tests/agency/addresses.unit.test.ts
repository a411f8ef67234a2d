import { expect, test } from "vitest";
import { normalizeSignupDomain } from "@/lib/agency/members/normalize-signup-domain";
import { parseAddressList } from "@/lib/agency/members/parse-address-list";

const read = (text: string) => parseAddressList(text).map(({ email, isValid }) => (isValid ? email : `bad: ${email}`));

test.each([
  [" Name@Example.COM ", ["name@example.com"]],
  [
    "a@x.test, b@x.test;c@x.test\r\nd@x.test e@x.test,,\n",
    ["a@x.test", "b@x.test", "c@x.test", "d@x.test", "e@x.test"],
  ],
  ['First Last <a@b>; "Last, First" <C@x.test>', ["a@b", "c@x.test"]],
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
