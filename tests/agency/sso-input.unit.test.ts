// Google and Entra are known by their hosts, which no test may call. Their rules are tried here, on claims alone.

import { describe, expect, test } from "vitest";
import { readNextPath } from "@/lib/agency/sign-in/read-next-path";
import { readPerson } from "@/lib/agency/sso/read-person";
import { readClientSecret, readIssuer } from "@/lib/agency/sso/read-settings";
import { GOOGLE_ISSUER } from "@/lib/agency/sso/schema";

const TENANT = "0b1c2d3e-4f50-4a6b-8c7d-9e0f1a2b3c4d";
const ENTRA = `https://login.microsoftonline.com/${TENANT}/v2.0`;

describe("pasted settings", () => {
  test.each([
    [" https://Login.Example.com/ \n", "https://login.example.com"],
    ['"login.example.com/realms/Staff/"\u200b', "https://login.example.com/realms/Staff"],
    ["https://example.com/oauth2/.well-known/openid-configuration?client_id=1", "https://example.com/oauth2"],
    ["accounts.google.com", GOOGLE_ISSUER],
    [TENANT.toUpperCase(), ENTRA],
    [`${ENTRA}/.well-known/openid-configuration`, ENTRA],
    [`https://login.microsoftonline.com/${TENANT}`, ENTRA],
    [`https://login.microsoftonline.com/${TENANT}/oauth2/v2.0/authorize`, ENTRA],
    [`https://sts.windows.net/${TENANT}/`, ENTRA],
  ])("the issuer %j is %s", (pasted, issuer) => expect(readIssuer(pasted)).toBe(issuer));

  test.each([
    ["https://login.microsoftonline.com/common/v2.0", /every Microsoft customer/],
    ["login.microsoftonline.com/Organizations", /every Microsoft customer/],
    ["common", /every Microsoft customer/],
    ["9188040d-6c67-4c5b-b112-36a304b66dad", /every Microsoft customer/],
    ["ftp://example.com", /not an issuer/],
    ["https://name:word@example.com", /not an issuer/],
    ["my provider", /not an issuer/],
    ["https://example.com/\0", /one line/],
  ])("the issuer %j is refused", (pasted, cause) => expect(() => readIssuer(pasted)).toThrow(cause));

  test("a secret is cleaned, and Entra's ID of one or a masked copy is refused", () => {
    expect(readClientSecret(' "a~b.c-d"\u200b\n', ENTRA)).toBe("a~b.c-d");
    expect(() => readClientSecret(TENANT, ENTRA)).toThrow(/Secret ID/);
    expect(readClientSecret(TENANT, "https://login.example.com")).toBe(TENANT);
    expect(() => readClientSecret("a~b******************", ENTRA)).toThrow(/masked/);
  });
});

describe("claims", () => {
  const email = "someone@example.com";
  function judge(issuer: string, token: object, userinfo?: Record<string, unknown>) {
    try {
      return readPerson({ issuer, domains: ["example.com"] }, { sub: "1", email, ...token }, userinfo).email;
    } catch (failure) {
      return (failure as { problem: string }).problem;
    }
  }

  test("Google must name one of the domains as hd, in the token", () => {
    expect(judge(GOOGLE_ISSUER, { email_verified: true, hd: "example.com" })).toBe(email);
    expect(judge(GOOGLE_ISSUER, { email_verified: true })).toBe("wrong_domain");
    expect(judge(GOOGLE_ISSUER, { email_verified: true, hd: "example.org" })).toBe("wrong_domain");
    expect(judge(GOOGLE_ISSUER, { email_verified: true }, { hd: "example.com" })).toBe("wrong_domain");
  });

  test("Entra's address counts only with xms_edov", () => {
    for (const xms_edov of [true, "1"]) expect(judge(ENTRA, { xms_edov })).toBe(email);
    for (const token of [{}, { xms_edov: false }, { email_verified: true }])
      expect(judge(ENTRA, token)).toBe("unverified");
  });

  test("another provider must call this very address verified", () => {
    const issuer = "https://login.example.com";
    expect(judge(issuer, { email: "Someone@Example.COM", email_verified: "true" })).toBe(email);
    expect(judge(issuer, { email_verified: "false" })).toBe("unverified");
    expect(judge(issuer, { email_verified: false }, { email, email_verified: true })).toBe("unverified");
    expect(judge(issuer, {}, { email: "other@example.org", email_verified: true })).toBe("wrong_domain");
    expect(judge(issuer, { email: "ｓomeone@example.com", email_verified: true })).toBe("unverified");
    expect(judge(issuer, { email: "someone@not-example.com", email_verified: true })).toBe("wrong_domain");
    expect(judge(issuer, { sub: "a\0", email_verified: true })).toBe("invalid");
  });
});

test("signing in leads on only to a path of this site", () => {
  const elsewhere = ["//example.com", "/\\example.com", "/\t/example.com", "/.//example.com", "https://example.com"];
  for (const next of [...elsewhere, "javascript:alert(1)", ["/a", "/b"], undefined])
    expect(readNextPath(next)).toBe("/");
  expect(readNextPath("/c/1?q=日 本")).toBe("/c/1?q=%E6%97%A5%20%E6%9C%AC");
});
