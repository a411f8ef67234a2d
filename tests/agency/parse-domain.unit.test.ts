import { expect, test } from "vitest";
import { parseDomain } from "@/lib/agency/domains/parse-domain";
import { parseSettings } from "@/lib/core/infra/settings";

const parse = (typed: string) => parseDomain(typed, ["ai.operator.com"]);

test.each([
  ["https://Chat.Example.com/", "chat.example.com"],
  ["chat.example.com:8443", "chat.example.com"],
  ["chat.example.com.", "chat.example.com"],
  [" HTTP://chat.example.com/?from=mail\n", "chat.example.com"],
  ["bücher.example", "xn--bcher-kva.example"],
  ["xn--bcher-kva.example", "xn--bcher-kva.example"],
  ["example.co.uk", "example.co.uk"],
  ["mumbai.operator.com", "mumbai.operator.com"],
])("%j is stored as %s", (typed, stored) => expect(parse(typed)).toBe(stored));

test.each([
  ["co.uk", /anyone can own/],
  ["com", /anyone can own/],
  ["github.io", /anyone can own/],
  ["*.example.com", /Wildcards/],
  ["example.com/chat", /not a path/],
  ["203.0.113.7", /IP address/],
  ["AI.operator.com.", /belong to this service/],
  ["deep.acme.ai.operator.com", /belong to this service/],
  ["printer.local", /private network/],
  [`${"a".repeat(60)}.`.repeat(4).concat("com"), /up to 234/],
  ...["", "me@example.com", "a b.com", "-a.example.com", "a..com", "<b>.com", "ftp://example.com"].map(
    (typed) => [typed, /Enter a domain name|not a path/] as [string, RegExp],
  ),
])("%j is refused", (typed, reason) => expect(() => parse(typed)).toThrow(reason));

test("bad domain settings are each named", () => {
  const bad = {
    LIVERY_DNS_SERVERS: "dns.example.com",
    LIVERY_APEX_ADDRESSES: "1.2.3",
    LIVERY_CNAME_TARGET: "https://edge.example.com",
    LIVERY_TLS: "vercel",
  };
  expect(() => parseSettings(bad)).toThrow(
    /LIVERY_DNS_SERVERS.*LIVERY_CNAME_TARGET.*LIVERY_APEX_ADDRESSES.*VERCEL_TOKEN.*VERCEL_PROJECT_ID/s,
  );
  expect(parseSettings({ LIVERY_DNS_SERVERS: "127.0.0.1:5353, [::1]:53,::1" }).LIVERY_DNS_SERVERS).toHaveLength(3);
});
