import { posix } from "node:path";

type Import = { from: string; to: string; typeOnly: boolean };
type Sources = Map<string, string>;

const MAY_IMPORT: Record<string, string[]> = {
  app: ["app", "components", "ui", "feature", "infra"],
  "middleware.ts": ["feature", "infra"],
  components: ["components", "ui", "feature"],
  ui: ["ui"],
  feature: ["feature", "infra"],
  infra: ["infra"],
  supabase: ["supabase", "infra"],
  cli: ["cli", "supabase", "feature", "infra"],
};

function layerOf(path: string): string {
  if (path.startsWith("components/ui/")) return "ui";
  if (path.startsWith("lib/")) return path.startsWith("lib/infra/") ? "infra" : "feature";
  return path.split("/")[0] ?? "";
}

function listImports(sources: Sources): Import[] {
  return [...sources].flatMap(([from, text]) =>
    [...text.matchAll(/^(?:import|export)\s+(type\s)?(?:[^;"]*?from\s+)?"([^"]+)"|\bimport\("([^"]+)"\)/gm)].flatMap(
      (match) => {
        const name = match[2] ?? match[3] ?? "";
        const stem = name.startsWith("@/")
          ? name.slice(2)
          : name.startsWith(".")
            ? posix.join(posix.dirname(from), name)
            : undefined;
        const to =
          stem === undefined
            ? name
            : [`${stem}.ts`, `${stem}.tsx`, `${stem}/index.ts`, `${stem}/index.tsx`].find((path) => sources.has(path));
        return to ? [{ from, to, typeOnly: Boolean(match[1]) }] : [];
      },
    ),
  );
}

function findCycle(imports: Import[]): string[] {
  const featureOf = (path: string): string => path.split("/")[1] ?? "";
  const edges = imports.filter(
    ({ from, to }) => layerOf(from) === "feature" && layerOf(to) === "feature" && featureOf(from) !== featureOf(to),
  );
  const cleared = new Set<string>();
  const walk = (trail: string[], feature: string): string[] => {
    if (trail.includes(feature))
      return [`Features form a cycle: ${[...trail.slice(trail.indexOf(feature)), feature].join(" → ")}`];
    if (cleared.has(feature)) return [];
    const next = new Set(edges.filter(({ from }) => featureOf(from) === feature).map(({ to }) => featureOf(to)));
    const found = [...next].flatMap((other) => walk([...trail, feature], other));
    cleared.add(feature);
    return found;
  };
  return edges.flatMap(({ from }) => walk([], featureOf(from)));
}

/** A feature's schema.ts goes to the browser, with all that it imports. */
function findServerCodeInSchemas(imports: Import[]): string[] {
  const reached = new Set(imports.map(({ from }) => from).filter((path) => /^lib\/[^/]+\/schema\.ts$/.test(path)));
  const problems: string[] = [];
  for (const path of reached) {
    for (const { to } of imports.filter(({ from, typeOnly }) => from === path && !typeOnly)) {
      if (layerOf(to) === "infra" || to.startsWith("node:"))
        problems.push(`${path} goes to the browser, so it may not import ${to}`);
      else if (to.startsWith("lib/")) reached.add(to);
    }
  }
  return problems;
}

function judge({ from, to }: Import): string | undefined {
  if (!MAY_IMPORT[layerOf(from)]?.includes(layerOf(to)))
    return `${from} may not import ${to}: imports run app → components → features → infra`;
  if (layerOf(from) === "components" && layerOf(to) === "feature" && !to.endsWith("/schema.ts")) {
    return `${from} may not import ${to}: components import only a feature's schema.ts`;
  }
  if (to === "lib/keys/envelope.ts" && !from.startsWith("lib/keys/"))
    return `${from} may not import ${to}: only lib/keys opens an envelope`;
  return undefined;
}

export function findImportProblems(sources: Sources): string[] {
  const imports = listImports(sources);
  const readsEnvironment = [...sources].filter(
    ([path, text]) => !["infra", "cli", "supabase"].includes(layerOf(path)) && /\bprocess\.env\b/.test(text),
  );
  return [
    ...imports.filter(({ to }) => sources.has(to)).flatMap((entry) => judge(entry) ?? []),
    ...findCycle(imports),
    ...findServerCodeInSchemas(imports),
    ...[...sources]
      .filter(([path, text]) => path.endsWith("/schema.ts") && text.includes('import { z } from "zod"'))
      .map(([path]) => `${path} must \`import * as z\`, or the browser gets all of zod`),
    ...readsEnvironment.map(([path]) => `${path} reads process.env: only lib/infra may`),
  ];
}
