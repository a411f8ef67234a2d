import { z } from "zod";
import type { ZodOpenApiOperationObject as Operation } from "zod-openapi";
import type { RouteDefinition } from "@/lib/core/http/define-route";
import { describeErrors, describeSuccess } from "./describe-responses";
import { dedent, type OperationText } from "./subject";

/** Each is the first paragraph of an operation's description. */
const CALLERS: Record<RouteDefinition["access"], string> = {
  anyone: "Needs no session.",
  visitor: "For a widget's visitor.",
  token: "For any member.",
  "token-or-visitor": "For any member, and for a widget's visitor.",
  arriving: "For any member, also while their session owes this step of signing in.",
  member: "For any member.",
  "member-or-visitor": "For any member, and for a widget's visitor.",
  manager: "For admins and owners, and for a manager within their workspace.",
  admin: "For admins and owners.",
  prompts: "For admins and owners, with a session or an API token for prompts.",
  owner: "For owners.",
  operator: "For the operator.",
  api: "For any member, with an API token or a session.",
  scheduler: "For the scheduler.",
};

/**
 * The least role that can make every use of a route, where its access is not named after that. These names are released,
 * and in them "visitor" means someone with no credential at all.
 */
const LEAST_ROLES: Partial<typeof CALLERS> = {
  anyone: "visitor",
  visitor: "widget",
  arriving: "member",
  token: "member",
  "token-or-visitor": "member",
  "member-or-visitor": "member",
  manager: "admin",
  prompts: "admin",
};

/** Generated clients name their functions and types after this, so it must not change for a released route. */
function nameOperation(method: string, path: string): string {
  const words = path.replace(/^\/api/, "").replaceAll("{", "by-");
  return method.toLowerCase() + words.replace(/\W+(\w?)/g, (_, next: string) => next.toUpperCase());
}

/** A catch-all segment reaches its route as a list, but a client writes it as one text. */
function describePathParams(path: string, { params }: RouteDefinition): z.ZodObject {
  const shape = params instanceof z.ZodObject ? params.shape : {};
  const names = Array.from(path.matchAll(/\{(\w+)\}/g), ([, name = ""]) => name);
  const isCatchAll = (schema: unknown): boolean => schema instanceof z.ZodArray || schema instanceof z.ZodOptional;
  const schemaOf = (name: string): z.ZodType => (isCatchAll(shape[name]) ? undefined : shape[name]) ?? z.string();
  return z.object(Object.fromEntries(names.map((name) => [name, schemaOf(name)])));
}

function listCredentials({ access, checksItself }: RouteDefinition): Operation["security"] {
  if (access === "anyone") return [];
  if (access === "visitor") return [{ visitorToken: [] }];
  if (access.endsWith("-or-visitor")) return [{ session: [] }, { visitorToken: [] }];
  if (access === "scheduler") return [{ cronSecret: [] }];
  if (access === "api" || access === "prompts") return [{ apiToken: [] }, { session: [] }];
  return checksItself === "cookie" ? [{ sessionCookie: [] }] : [{ session: [] }];
}

/** Generated clients name their classes after a released route's first tag, so its subject comes second. */
function listTags(path: string, subjectId: string): string[] {
  return [...new Set([/^\/(?:api\/)?(\w[\w-]*)/.exec(path)?.[1] ?? subjectId, subjectId])];
}

export function describeOperation(
  method: string,
  path: string,
  given: RouteDefinition,
  { subjectId, text }: { subjectId: string; text: OperationText },
): Operation {
  const definition: RouteDefinition = given.checksItself ? { ...given, access: "member" } : given;
  const { access, body, query } = definition;
  const operationId = nameOperation(method, path);
  return {
    operationId,
    summary: text.summary,
    description: [CALLERS[access], dedent(text.description ?? "")].filter(Boolean).join("\n\n"),
    tags: listTags(path, subjectId),
    "x-access": LEAST_ROLES[access] ?? access,
    security: listCredentials(definition),
    requestParams: { path: describePathParams(path, definition), query: (query as z.ZodObject) ?? z.object() },
    requestBody: body && {
      required: true,
      content:
        body === "bytes"
          ? { "application/octet-stream": {} }
          : { "application/json": { schema: body.meta({ id: `${operationId}Body` }), example: text.example } },
    },
    responses: { ...describeSuccess(operationId, definition), ...describeErrors(path, definition, text.errors) },
  };
}
