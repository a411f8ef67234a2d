import { globSync } from "node:fs";
import { join } from "node:path";
import type { Json } from "@/tests/support/client";

/**
 * The longest text that each field of a request takes. A text that is tidied before it is measured shows no length in
 * the OpenAPI document, so these come from the routes' own schemas. The process must resolve `@/` to `checkout`.
 */
export async function readTextBounds(checkout: string) {
  const bounds: Record<string, number> = {};
  function walk(schema: Json, path: string) {
    if (!schema) return;
    if (schema.maxLength) bounds[path] = Math.max(bounds[path] ?? 0, schema.maxLength);
    for (const [name, field] of Object.entries(schema.properties ?? {})) walk(field, `${path}/${name}`);
    for (const inner of [schema.items, schema.anyOf, schema.oneOf, schema.allOf].flat()) walk(inner, path);
  }
  // The route of the document itself needs the bundler.
  for (const file of globSync("app/**/route.ts", { cwd: checkout, exclude: ["**/openapi.json/*"] }).sort()) {
    for (const [method, handler] of Object.entries<Json>(await import(join(checkout, file)))) {
      for (const part of ["body", "query"]) {
        const schema = handler?.definition?.[part]?.toJSONSchema?.({ io: "output", unrepresentable: "any" });
        walk(schema, `${method} ${file.slice("app".length, -"/route.ts".length)} ${part}`);
      }
    }
  }
  return bounds;
}
