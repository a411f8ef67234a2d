// The client scenarios of MCP's official conformance suite, against the running product. An admin adds each scenario's
// server through the routes, signs in if asked, and tries its tools. A warning counts as a failure, and so does a
// scenario that checks nothing. Every scenario passes but those in EXPECTED_FAILURES.
import { afterAll, beforeAll, expect, test } from "vitest";
import { playScenario } from "../support/conformance/play-scenario";
import { runSuite } from "../support/conformance/run-suite";
import { world } from "../support/shared-world";

const NO_PERSON = "An extension for signing in with no person, which is not offered.";
const NO_DPOP = "An extension that binds tokens to a key, which is not offered.";
const NO_SKILLS = "An extension for skills, which are not read, so that nothing is checked.";
const EXPECTED_FAILURES: Record<string, string> = {
  "auth/basic-cimd": "It warns unless the client's id is one fixed address. Ours is on the agency's public host.",
  "http-custom-headers": "One of its two calls gives null for a boolean, and we send nothing that breaks the schema.",
  "elicitation-sep1034-client-defaults": "A tool cannot put questions to the person.",
  "sep-2322-client-request-state": "A tool cannot put questions to the person, so no call is sent again with answers.",
  "auth/client-credentials-basic": NO_PERSON,
  "auth/client-credentials-jwt": NO_PERSON,
  "auth/wif-jwt-bearer": NO_PERSON,
  "auth/enterprise-managed-authorization": "An extension that trades a company's own token, which is not offered.",
  "auth/dpop": NO_DPOP,
  "auth/dpop-nonce": NO_DPOP,
  "sep-2640-client-no-prefetch": NO_SKILLS,
  "sep-2640-client-verify-digest": NO_SKILLS,
  "sep-2640-client-verify-frontmatter": NO_SKILLS,
  "sep-2640-client-verify-size": NO_SKILLS,
};

/** These pass only if the admin is stopped, and for this reason. In every other scenario, each tool must run. */
const REFUSALS: Record<string, string> = {
  "auth/iss-normalized": "wrong_issuer",
  "auth/iss-supported-missing": "wrong_issuer",
  "auth/iss-unexpected": "wrong_issuer",
  "auth/iss-wrong-issuer": "wrong_issuer",
  "auth/metadata-issuer-mismatch": "describes itself as another one",
  "auth/resource-mismatch": "meant for another server",
  "auth/scope-retry-limit": "still asks for a sign-in",
  // Its server takes no calls. The tool is tried all the same, so that the check of its input meets the remote $ref.
  "json-schema-ref-no-deref": "Method not found",
};

/** It wants a reconnection within 200 ms of its time, which a busy machine misses. */
const TIMED_CHECK = "client-sse-retry-timing";

// The suite chooses its own ports, so this instance may reach any on localhost.
let instance: Awaited<ReturnType<typeof world.startInstance>>;
beforeAll(async () => {
  instance = await world.startInstance({ LIVERY_PRIVATE_ENDPOINTS: "localhost" });
});
afterAll(() => instance.close());

test.each([
  ["every scenario, in the suite's choice of revision", [], 48],
  ["the scenarios of revision 2026-07-28, in that revision", ["--spec-version", "2026-07-28"], 33],
])("%s", async (_, choice, count) => {
  const agency = await world.createAgency();
  const stops = new Map<string, string>();
  const results = await runSuite(world.mcp, ["--suite", "all", ...choice], async (scenario) => {
    // Sign-ins are limited for each person.
    const admin = instance.connect(await agency.addMember("admin"));
    await playScenario(admin, scenario).catch((error) => stops.set(scenario.name, error.message));
  });

  expect(results.size).toBe(count);
  for (const [name, checks] of results) {
    const faults = checks.filter(({ id, status }) => ["FAILURE", "WARNING"].includes(status) && id !== TIMED_CHECK);
    const hasSucceeded = checks.some(({ status }) => status === "SUCCESS");
    if (name in EXPECTED_FAILURES) {
      expect.soft(faults.length > 0 || !hasSucceeded, `${name} now passes`).toBe(true);
      continue;
    }
    const stop = REFUSALS[name] && expect.stringContaining(REFUSALS[name]);
    expect
      .soft({ faults, hasSucceeded, stop: stops.get(name) }, name)
      .toEqual({ faults: [], hasSucceeded: true, stop });
  }
});
