// vitest runs this before each file that imports shared-world.ts. The first such file of a worker starts the deployment.
import { expect } from "vitest";
import { withWorld } from "./shared-world";

withWorld.beforeAll(async ({ deployment }) => {
  const { status } = await deployment.operator.get("/api/me");
  expect(status, "An earlier file has broken the shared deployment.").toBe(200);
});
