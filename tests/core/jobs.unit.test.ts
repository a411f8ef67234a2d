import { expect, test } from "vitest";
import { z } from "zod";
import { runJobHere } from "@/lib/core/infra/jobs";
import { requestScope, siteHeader } from "@/lib/core/infra/request-scope";

test("a job that runs in a request of a client's site is not kept to that client, but has its deadline", async () => {
  const request = { requestId: "r", tenantId: "t", workspaceId: "w", deadline: Date.now() + 60_000 };
  const seen: unknown[] = [];
  const run = async () => void seen.push(siteHeader(), requestScope.getStore()?.deadline);
  await requestScope.run(request, async () => {
    await runJobHere({ name: "look", payload: z.object({}), retries: 0, run }, {});
    expect(siteHeader()).toEqual({ "x-site-workspace": "w" });
  });
  expect(seen).toEqual([{}, request.deadline]);
});
