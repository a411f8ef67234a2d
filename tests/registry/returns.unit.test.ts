import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PROJECT_ROOT } from "@/cli/run/project-root";

test("the type checker refuses a handler whose result does not fit its `returns`", () => {
  const tsc = join(PROJECT_ROOT, "node_modules/typescript/bin/tsc");
  const project = join(import.meta.dirname, "handlers");
  const { status, stdout, stderr } = spawnSync(process.execPath, [tsc, "--project", project], { encoding: "utf8" });
  expect({ status, output: stdout + stderr }).toEqual({ status: 0, output: "" });
});
