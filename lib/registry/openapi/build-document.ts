import {
  createDocument,
  createSchema,
  type ZodOpenApiComponentsObject,
  type ZodOpenApiOverride,
  type ZodOpenApiPathsObject,
} from "zod-openapi";
import type { RouteHandler } from "@/lib/core/http/define-route";
import { noSuchRoute } from "@/lib/core/infra/errors";
import { buildOrigin } from "@/lib/core/tenants/build-origin";
import type { Tenant } from "@/lib/core/tenants/schema";
import { listTasks, TASKS } from "@/lib/gateway/models/schema";
import { describeOperation } from "./describe-operation";

/** By file, such as "./api/chat/[id]/stop/route.ts". */
export type RouteModules = Record<string, Record<string, unknown>>;
type Document = ReturnType<typeof createDocument>;

const METHODS = ["GET", "POST", "PUT", "PATCH", "DELETE"];

const SECURITY_SCHEMES: ZodOpenApiComponentsObject["securitySchemes"] = {
  session: {
    type: "http",
    scheme: "bearer",
    description: "The accessToken from POST /api/auth/sign-in. The cookies that it sets work too.",
  },
  visitorToken: {
    type: "http",
    scheme: "bearer",
    description: "The accessToken from POST /api/widgets/{id}/visitors.",
  },
  sessionCookie: {
    type: "apiKey",
    in: "cookie",
    name: "__Host-session",
    description: "Set by POST /api/auth/sign-in. Without HTTPS its name is session.",
  },
  cronSecret: { type: "http", scheme: "bearer", description: "The deployment's CRON_SECRET." },
  apiToken: {
    type: "http",
    scheme: "bearer",
    description:
      "A token from Settings → API. It works on /v1 only or, if it was made for prompts, on /api/admin/prompt only.",
  },
};

/** The operator's routes exist on the root domain alone, and a feature's only while it is switched on. */
function describePaths(modules: RouteModules, { isRoot, hasSummaries }: Tenant): ZodOpenApiPathsObject {
  const paths: ZodOpenApiPathsObject = {};
  for (const file of Object.keys(modules).sort()) {
    if (file.includes("[...unknown]")) continue;
    const path = file.replace(/^\.|\/\([^)]+\)|\/route\.ts$/g, "").replace(/\[+\.*(\w+)\]+/g, "{$1}");
    for (const method of METHODS) {
      const handler = modules[file]?.[method] as RouteHandler | undefined;
      if (!handler) continue;
      const { definition } = handler;
      if ((definition.access === "operator" && !isRoot) || (definition.feature && !hasSummaries)) continue;
      paths[path] = { ...paths[path], [method.toLowerCase()]: describeOperation(method, path, definition) };
    }
  }
  return paths;
}

function adjustSchemas(tenant: Tenant): ZodOpenApiOverride {
  return ({ zodSchema, jsonSchema, io }) => {
    // The model settings name every task, and a tenant is told only of those that it has.
    if (String(jsonSchema.enum) === String(TASKS)) jsonSchema.enum = listTasks(tenant);
    if (io === "input") return;
    // An answer may gain fields, so a client must not refuse those that it does not know.
    if (jsonSchema.additionalProperties === false) delete jsonSchema.additionalProperties;
    // Our transforms only tidy text, and zod cannot tell what comes out of one, so this describes what goes in.
    if (zodSchema._zod.def.type === "pipe") {
      for (const keyword of Object.keys(jsonSchema)) delete jsonSchema[keyword];
      Object.assign(jsonSchema, createSchema(zodSchema, { io: "input" }).schema);
    }
  };
}

/** Only the name and the address differ between tenants of one kind, so the rest is built once for each kind. */
const documents = new Map<string, Document>();

export async function buildDocument(tenant: Tenant, loadModules: () => Promise<RouteModules>): Promise<Document> {
  // Most of it is about what the agency does, and names vendors.
  if (tenant.workspaceId) throw noSuchRoute();
  const kind = `${tenant.isRoot} ${tenant.hasSummaries}`;
  const document =
    documents.get(kind) ??
    createDocument(
      {
        openapi: "3.1.0",
        info: { title: "API", version: "1" },
        paths: describePaths(await loadModules(), tenant),
        components: { securitySchemes: SECURITY_SCHEMES },
      },
      { override: adjustSchemas(tenant) },
    );
  documents.set(kind, document);
  return {
    ...document,
    info: { ...document.info, title: `${tenant.brand.name} API` },
    servers: [{ url: buildOrigin(tenant) }],
  };
}
