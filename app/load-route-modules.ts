import type { RouteModules } from "@/lib/registry/openapi/build-document";

/** The bundler finds the files, so a new route joins the OpenAPI document by being there. */
export async function loadRouteModules(): Promise<RouteModules> {
  const loaders = import.meta.glob<Record<string, unknown>>([
    "./api/**/route.ts",
    "./embed/**/route.ts",
    "./v1/**/route.ts",
  ]);
  return Object.fromEntries(
    await Promise.all(Object.entries(loaders).map(async ([file, load]) => [file, await load()])),
  );
}
