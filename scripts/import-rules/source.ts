// Which file may import which, types included. `npm run lint` checks these rules with dependency-cruiser.
import type { IConfiguration, IForbiddenRuleType } from "dependency-cruiser";

/** Each wing may import only from those before it. */
const WINGS = ["core", "gateway", "agency", "platform", "assistant", "summaries", "registry"];

const INFRA = "^lib/core/infra/";
/**
 * A schema.ts also hands on the feature's plain helpers from files of their own. A page that imports only those loads
 * no zod, because `sideEffects` in package.json lets the bundler skip the schema.ts in between.
 */
const SCHEMA = "^lib/[^/]+/[^/]+/schema\\.ts$";
const TYPES_ONLY = ["type-only", "type-import"] as const;

/** Of the project's own files, those in `from` may import only those in `allowed`. Packages are always allowed. */
const layer = (name: string, from: string, allowed: string[], comment: string): IForbiddenRuleType => ({
  name,
  comment,
  from: { path: from },
  to: { pathNot: [...allowed, "(^|/)node_modules/"], dependencyTypesNot: ["core"], couldNotResolve: false },
});

const layers = [
  layer("app-layer", "^app/", ["^(app|components|lib|messages)/"], "app imports only components, lib and messages."),
  layer("middleware-layer", "^proxy\\.ts$", ["^lib/"], "The middleware imports only lib."),
  layer(
    "components-layer",
    "^components/(?!ui/)",
    ["^components/", `(?!${INFRA})${SCHEMA}`],
    "Components go to the browser, so of lib they import only a feature's schema.ts.",
  ),
  layer("ui-layer", "^components/ui/", ["^components/ui/"], "ui/ knows nothing of the product."),
  layer("feature-layer", "^lib/(?!core/infra/)", ["^(lib|messages)/"], "A feature imports only from lib and messages."),
  layer("infra-layer", INFRA, [INFRA, "^messages/"], "infra knows nothing of the features."),
  layer("messages-layer", "^messages/", ["^messages/"], "A catalogue holds only words."),
  layer("supabase-layer", "^supabase/", ["^supabase/", INFRA], "The local stack imports only infra."),
  layer("cli-layer", "^cli/", ["^(cli|supabase|lib)/", "^package\\.json$"], "The command imports no screen or route."),
];

const wingOrder = WINGS.slice(0, -1).flatMap((wing, index): IForbiddenRuleType[] => {
  const later = `(${WINGS.slice(index + 1).join("|")})`;
  const rule = { name: "wing-order", comment: `A wing imports only from those before it: ${WINGS.join(", ")}.` };
  const screens = { path: `^components/${wing}/` };
  return [
    { ...rule, from: { path: `^lib/${wing}/` }, to: { path: `^lib/${later}/` } },
    { ...rule, from: screens, to: { path: `^components/${later}/` } },
    // A screen may name a later wing's type, as the screen for keys does to list workspaces.
    { ...rule, from: screens, to: { path: `^lib/${later}/`, dependencyTypesNot: [...TYPES_ONLY] } },
  ];
});

const rules: IForbiddenRuleType[] = [
  ...layers,
  ...wingOrder,
  {
    name: "known-wing",
    comment: "Put the file in lib/<wing>/<feature>/ or components/<wing>/, or add the wing to WINGS.",
    module: {
      path: "^(lib|components)/",
      pathNot: [`^lib/(${WINGS.join("|")})/[^/]+/`, `^components/(ui|${WINGS.join("|")})/`],
      // A rule about a file itself must count its importers. This counts none, so it holds for every such file.
      numberOfDependentsLessThan: 1,
    },
    from: { path: "^$" },
  },
  {
    name: "no-file-cycle",
    comment: "Move what both files need into a third.",
    from: {},
    to: { circular: true },
  },
  {
    name: "no-feature-cycle",
    comment: "Two features may not need each other, even through different files.",
    scope: "folder",
    from: { path: "^lib/[^/]+/[^/]+$" },
    to: { circular: true },
  },
  {
    name: "private-subfolder",
    comment: "Import from the top of a feature in the same wing. no-feature-cycle cannot see through a subfolder.",
    from: { path: "^lib/([^/]+)/([^/]+)/" },
    to: { path: "^lib/$1/[^/]+/[^/]+/", pathNot: ["^lib/$1/$2/", INFRA] },
  },
  {
    name: "sealed-envelope",
    comment: "Only lib/gateway/keys opens an envelope.",
    from: { pathNot: "^lib/gateway/keys/" },
    to: { path: "^lib/gateway/keys/envelope\\.ts$" },
  },
  {
    name: "resolvable",
    comment: "No rule can judge an import that leads nowhere.",
    from: {},
    to: { couldNotResolve: true },
  },
];

export default {
  forbidden: rules.map((rule) => ({ ...rule, severity: "error" })),
  options: {
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
    doNotFollow: { path: "node_modules" },
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "node", "default", "types"] },
  },
} satisfies IConfiguration;
