import * as fc from "fast-check";
import { expect, test } from "vitest";
import { parseSettings, SetupError } from "@/lib/core/infra/settings";

const KEY = "ab".repeat(32);
const BAD = [
  ["PORT", "65536"],
  ["PORT", "80.5"],
  ["LIVERY_BIND", "my-machine"],
  ["LIVERY_ROOT_URL", "chat.example.test"],
  ["LIVERY_ROOT_URL", "https://example.test/chat"],
  ["LIVERY_ROOT_URL", "http://192.0.2.1:3000"],
  ["LIVERY_ROOT_URL", "http://my_host"],
  ["LIVERY_TRUST_PROXY", "perhaps"],
  ["LIVERY_LOG_LEVEL", "loud"],
  ["LIVERY_CHAT_RATE_PER_MINUTE", "-1"],
  ["LIVERY_PROVIDER_TIMEOUT_SECONDS", "soon"],
  ["LIVERY_PRIVATE_ENDPOINTS", "http://models.test"],
  ["SUPABASE_URL", "project"],
  ["SUPABASE_JWT_SECRET", "tiny"],
  ["SUPABASE_DB_URL", "mysql://user:hunter2@db.test"],
  ["ENCRYPTION_KEY", `${KEY},short`],
  ["API_KEY_ENCRYPTION_KEY", "short"],
  ["KMS_KEY_ARN", "alias/mine"],
  ["KMS_RETIRED_KEY_ARNS", "alias/old"],
];

test("needs nothing, and takes a blank for unset", () => {
  expect(parseSettings({ PORT: " ", SUPABASE_URL: "" })).toMatchObject({ PORT: 3000, trustProxy: false });
  expect(parseSettings({ PORT: "4000" }).rootUrl.origin).toBe("http://localhost:4000");
});

test.each(BAD)("names %s when it is %s, without quoting it", (name, value) => {
  const parse = () => parseSettings({ [name]: value });
  expect(parse).toThrow(`- ${name} must`);
  expect(parse).not.toThrow(value);
});

test("a Supabase project needs its keys and a master key, under either name", () => {
  const SUPABASE_URL = "https://project.example.test";
  expect(() => parseSettings({ SUPABASE_URL })).toThrow(/PUBLISHABLE_KEY.*SECRET_KEY.*ENCRYPTION_KEY/s);
  const older = { SUPABASE_ANON_KEY: "a", SUPABASE_SERVICE_ROLE_KEY: "b", API_KEY_ENCRYPTION_KEY: `${KEY}, ${KEY}` };
  expect(parseSettings({ SUPABASE_URL, ...older })).toMatchObject({
    SUPABASE_SECRET_KEY: "b",
    ENCRYPTION_KEY: [KEY, KEY],
  });
});

test("any text in any setting is accepted or named, never a crash", async () => {
  const names = fc.constantFrom(...BAD.map(([name]) => name));
  const property = fc.property(names, fc.oneof(fc.string({ unit: "binary" }), fc.webUrl()), (name, value) => {
    try {
      expect(parseSettings({ [name]: value }).rootUrl).toBeInstanceOf(URL);
    } catch (error) {
      expect(error).toBeInstanceOf(SetupError);
      expect(String(error)).toContain(name);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
});
