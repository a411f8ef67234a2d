import {
  createDocument,
  createSchema,
  type ZodOpenApiComponentsObject,
  type ZodOpenApiOverride,
  type ZodOpenApiPathsObject,
} from "zod-openapi";
import type { RouteDefinition, RouteHandler } from "@/lib/core/http/define-route";
import { noSuchRoute } from "@/lib/core/infra/errors";
import { buildOrigin } from "@/lib/core/tenants/build-origin";
import type { Tenant } from "@/lib/core/tenants/schema";
import { listTasks, TASKS } from "@/lib/gateway/models/schema";
import { describeEvents } from "./describe-events";
import { describeFields } from "./describe-fields";
import { describeOperation } from "./describe-operation";
import { describeSubjects } from "./describe-subjects";
import type { ApiDocument } from "./document";
import { findText } from "./list-subjects";
import { dedent } from "./subject";
import { OVERVIEW } from "./subjects/overview";

/** By file, such as "./api/chat/[id]/stop/route.ts". */
export type RouteModules = Record<string, Record<string, unknown>>;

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

type Route = { method: string; path: string; definition: RouteDefinition };

/** The operator's routes exist on the root domain alone, and a feature's only while it is switched on. */
function listRoutes(modules: RouteModules, { isRoot, hasSummaries }: Tenant): Map<string, Route> {
  const routes = new Map<string, Route>();
  for (const file of Object.keys(modules).sort()) {
    if (file.includes("[...unknown]")) continue;
    const path = file.replace(/^\.|\/\([^)]+\)|\/route\.ts$/g, "").replace(/\[+\.*(\w+)\]+/g, "{$1}");
    for (const method of METHODS) {
      const handler = modules[file]?.[method] as RouteHandler | undefined;
      if (!handler) continue;
      const { definition } = handler;
      if ((definition.access === "operator" && !isRoot) || (definition.feature && !hasSummaries)) continue;
      routes.set(`${method} ${path}`, { method, path, definition });
    }
  }
  return routes;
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

type SharedDocument = Omit<ApiDocument, "servers">;

function describeRoutes(routes: Map<string, Route>, tenant: Tenant): SharedDocument {
  const described = [...routes].map(([name, route]) => ({ ...route, ...findText(name) }));
  const paths: ZodOpenApiPathsObject = {};
  for (const { method, path, definition, ...words } of described)
    paths[path] = { ...paths[path], [method.toLowerCase()]: describeOperation(method, path, definition, words) };
  const document = createDocument(
    {
      openapi: "3.1.0",
      info: { title: "API", version: "1", description: dedent(OVERVIEW) },
      ...describeSubjects(new Set(routes.keys())),
      paths,
      webhooks: describeEvents(),
      components: { securitySchemes: SECURITY_SCHEMES },
    },
    { override: adjustSchemas(tenant) },
  ) as unknown as SharedDocument;
  for (const { method, path, subject, text } of described) {
    const operation = document.paths[path]?.[method.toLowerCase()];
    if (operation) describeFields(operation, document.components.schemas, subject, text);
  }
  return document;
}

/** Only the name and the address differ between tenants of one kind, so the rest is built once for each kind. */
const documents = new Map<string, SharedDocument>();

export async function buildDocument(tenant: Tenant, loadModules: () => Promise<RouteModules>): Promise<ApiDocument> {
  // Most of it is about what the agency does, and names vendors.
  if (tenant.workspaceId) throw noSuchRoute();
  const kind = `${tenant.isRoot} ${tenant.hasSummaries}`;
  const document = documents.get(kind) ?? describeRoutes(listRoutes(await loadModules(), tenant), tenant);
  documents.set(kind, document);
  return {
    ...document,
    info: { ...document.info, title: `${tenant.brand.name} API` },
    servers: [{ url: buildOrigin(tenant) }],
  };
}
