import { z } from "zod";
import type { RouteHandler } from "@/lib/core/http/define-route";
import { STATUS_BY_CODE } from "@/lib/core/infra/errors";
import { buildOrigin } from "@/lib/core/tenants/build-origin";
import type { Tenant } from "@/lib/core/tenants/schema";
import { listTasks, TASKS, type Task } from "@/lib/gateway/models/schema";
import { describeOperation, type Schemas, toJsonSchema } from "./describe-operation";

/** By file, such as "./api/chat/[id]/stop/route.ts". */
export type RouteModules = Record<string, Record<string, unknown>>;
type Surface = { paths: Record<string, Record<string, object>>; schemas: Schemas };

const METHODS = ["GET", "POST", "PUT", "PATCH", "DELETE"];

const errorSchema = z.object({
  error: z.string().describe("A sentence for a person, or a fixed title where there is a message."),
  message: z.string().optional(),
  code: z.enum(Object.keys(STATUS_BY_CODE)),
  details: z.array(z.object({ field: z.string(), message: z.string() })).optional(),
  retryAfter: z.number().optional().describe("Seconds."),
});
const openAiErrorSchema = z.object({
  error: z.object({ message: z.string(), type: z.string(), param: z.string().nullable(), code: z.string() }),
});

const SECURITY_SCHEMES = {
  session: {
    type: "http",
    scheme: "bearer",
    description: "The accessToken from POST /api/auth/sign-in. The cookies that it sets work too.",
  },
  sessionCookie: {
    type: "apiKey",
    in: "cookie",
    name: "__Host-session",
    description: "Set by POST /api/auth/sign-in. Without HTTPS its name is session.",
  },
  cronSecret: { type: "http", scheme: "bearer", description: "The deployment's CRON_SECRET." },
  apiToken: { type: "http", scheme: "bearer", description: "A token from Settings → API. It works on /v1 only." },
};

/** The model settings name every task, and a tenant is told only of those that it has. */
function keepTasks(surface: Surface, tasks: Task[]): Surface {
  const narrow = (key: string, value: unknown): unknown =>
    key === "enum" && String(value) === String(TASKS) ? tasks : value;
  return JSON.parse(JSON.stringify(surface, narrow));
}

/** The operator's routes exist on the root domain alone, and a feature's only while it is switched on. */
function describeSurface(modules: RouteModules, { isRoot, hasSummaries }: Tenant): Surface {
  const paths: Surface["paths"] = {};
  const schemas: Schemas = { Error: toJsonSchema(errorSchema), OpenAiError: toJsonSchema(openAiErrorSchema) };
  for (const file of Object.keys(modules).sort()) {
    if (file.includes("[...unknown]")) continue;
    const path = file.replace(/^\.|\/\([^)]+\)|\/route\.ts$/g, "").replace(/\[+\.*(\w+)\]+/g, "{$1}");
    for (const method of METHODS) {
      const handler = modules[file]?.[method] as Partial<RouteHandler> | undefined;
      if (!handler || (handler.definition?.access === "operator" && !isRoot)) continue;
      if (handler.definition?.feature && !hasSummaries) continue;
      paths[path] = {
        ...paths[path],
        [method.toLowerCase()]: describeOperation(method, path, handler.definition, schemas),
      };
    }
  }
  return keepTasks({ paths, schemas }, listTasks({ hasSummaries }));
}

const surfaces = new Map<string, Surface>();

export async function buildDocument(tenant: Tenant, loadModules: () => Promise<RouteModules>): Promise<object> {
  const variant = `${tenant.isRoot} ${tenant.hasSummaries}`;
  const surface = surfaces.get(variant) ?? describeSurface(await loadModules(), tenant);
  surfaces.set(variant, surface);
  return {
    openapi: "3.1.0",
    info: { title: `${tenant.brand.name} API`, version: "1" },
    servers: [{ url: buildOrigin(tenant) }],
    paths: surface.paths,
    components: { schemas: surface.schemas, securitySchemes: SECURITY_SCHEMES },
  };
}
