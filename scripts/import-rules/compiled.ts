// What may reach the browser. This is a run of its own, on the compiled code, because a type leads nowhere at run time.
import { builtinModules } from "node:module";
import type { IConfiguration } from "dependency-cruiser";
import source from "./source.ts";

export default {
  forbidden: [
    {
      name: "browser-safe-schema",
      comment: "A feature's schema.ts goes to the browser, with all that it imports.",
      severity: "error",
      from: { path: "^lib/[^/]+/[^/]+/schema\\.ts$" },
      to: { path: ["^lib/core/infra/", "^node:", `^(${builtinModules.join("|")})$`], reachable: true },
    },
  ],
  options: { ...source.options, tsPreCompilationDeps: false },
} satisfies IConfiguration;
