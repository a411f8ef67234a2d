import { afterEach, expect, test, vi } from "vitest";
import { connect } from "@/lib/gateway/providers/connect";
import {
  createGuardedLookup,
  findUrlProblem,
  isNamedByOperator,
  isPublicAddress,
} from "@/lib/gateway/providers/guard-address";

// Nothing here opens a socket.
afterEach(() => vi.unstubAllEnvs());

test.each(
  "127.0.0.1 0.0.0.0 10.0.0.1 172.16.0.1 192.168.1.1 169.254.169.254 100.64.0.1 168.63.129.16 198.18.0.1 224.0.0.1 :: ::1 fe80::1 fd00:ec2::254 ::ffff:10.0.0.1 64:ff9b::a00:1 2002:a00:1:: junk".split(
    " ",
  ),
)("%s is not public", (address) => {
  expect(isPublicAddress(address)).toBe(false);
});

test.each("localhost a.localhost. db db.internal 2130706433 0x7f.1 [::ffff:7f00:1]".split(" "))(
  "the host %s is refused",
  (host) => {
    expect(findUrlProblem(new URL(`https://${host}/v1`))).toContain("private");
  },
);

test("a public name needs https", () => {
  expect(findUrlProblem(new URL("http://llm.example.com"))).toContain("https");
  expect(findUrlProblem(new URL("https://llm.example.com"))).toBeUndefined();
});

test("the operator names a host, or one port of it", () => {
  const named = (url: string) => isNamedByOperator(new URL(url), ["Ollama:11434", "gpu.internal"]);
  const urls = ["http://ollama:11434", "http://gpu.internal:1", "http://ollama:5432", "http://x.gpu.internal"];
  expect(urls.map(named)).toEqual([true, true, false, false]);
});

test("a name is judged at every lookup, by all of its addresses", async () => {
  const answers = [["8.8.8.8", "2606:4700::1111"], ["10.0.0.1"], ["8.8.8.8", "::1"], []];
  const lookup = createGuardedLookup(async () => (answers.shift() ?? []).map((address) => ({ address, family: 4 })));
  const ask = () =>
    new Promise((resolve) => lookup("llm.example.com", {}, (error, found) => resolve(error?.message ?? found)));
  expect([await ask(), await ask(), await ask(), await ask()]).toEqual([
    "8.8.8.8",
    ...Array(3).fill("blocked_address"),
  ]);
});

test("a stored private endpoint that the operator no longer names is refused", () => {
  const config = { baseUrl: "http://ollama:11434/v1" };
  expect(() => connect({ provider: "custom-local", apiKey: "", config })).toThrow("blocked_address");
});

test("the operator's own Azure resource does not receive a tenant's key", () => {
  vi.stubEnv("AZURE_BASE_URL", "https://operator.openai.azure.com/");
  const baseUrl = "https://tenant.openai.azure.com/openai/v1";
  expect(connect({ provider: "azure", apiKey: "key", config: { baseUrl } }).baseURL).toBe(baseUrl);
  expect(connect({ provider: "azure", apiKey: "key", config: {} }).baseURL).toBe(
    "https://operator.openai.azure.com/openai/v1",
  );
});
