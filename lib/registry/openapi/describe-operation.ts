import { z } from "zod";
import type { Access, RouteDefinition } from "@/lib/core/http/define-route";
import { CORE_RESPONSES, EVENT_STREAMS } from "./core-responses";

type JsonSchema = z.core.JSONSchema.BaseSchema;
export type Schemas = Record<string, JsonSchema>;

const CALLERS: Record<Access, string> = {
  visitor: "Needs no session.",
  token: "For any member.",
  member: "For any member.",
  admin: "For admins and owners.",
  owner: "For owners.",
  operator: "For the operator.",
  api: "For any member, with an API token or a session.",
};

const ERRORS = {
  400: "The input is not valid.",
  401: "The credential is missing, wrong or expired.",
  403: "The caller may not do this, or the site is suspended.",
  404: "There is no such thing, or it is someone else's.",
  413: "The body is too large.",
  default: "Any other failure, such as 402 for a spent limit or 429 with Retry-After.",
};

/** As input: that is the side of a transform that a client sees, and it leaves a response free to gain fields. */
export function toJsonSchema(schema: z.ZodType): JsonSchema {
  const { $schema: _dialect, ...converted } = z.toJSONSchema(schema, { io: "input", unrepresentable: "any" });
  return converted;
}

/** Files a schema under components, and points its references to itself there. */
function refer(schemas: Schemas, name: string, schema: z.ZodType): JsonSchema {
  const $ref = `#/components/schemas/${name}`;
  schemas[name] = JSON.parse(JSON.stringify(toJsonSchema(schema)).replaceAll('"$ref":"#', `"$ref":"${$ref}`));
  return { $ref };
}

function listParameters(path: string, { params, query }: Partial<RouteDefinition>): object[] {
  const inPath = (params && toJsonSchema(params).properties) ?? {};
  const { properties = {}, required = [] } = query ? toJsonSchema(query) : {};
  return [
    ...Array.from(path.matchAll(/\{(\w+)\}/g), ([, name = ""]) => {
      const schema = inPath[name];
      // Only a catch-all segment is a list, and a client writes it as one text.
      return {
        name,
        in: "path",
        required: true,
        schema: typeof schema === "object" && schema.type !== "array" ? schema : { type: "string" },
      };
    }),
    ...Object.entries(properties).map(([name, schema]) => ({
      name,
      in: "query",
      required: required.includes(name),
      schema,
    })),
  ];
}

function listErrors(
  path: string,
  { access = "visitor", body, query, whileSuspended }: Partial<RouteDefinition>,
): object {
  const hasParams = path.includes("{");
  const applies: Record<string, unknown> = {
    400: body ?? query ?? hasParams,
    401: access !== "visitor",
    403: access !== "visitor" && !(whileSuspended && ["token", "member"].includes(access)),
    404: hasParams || access === "api",
    413: body,
    default: true,
  };
  const content = {
    "application/json": { schema: { $ref: `#/components/schemas/${access === "api" ? "OpenAiError" : "Error"}` } },
  };
  return Object.fromEntries(
    Object.entries(ERRORS).flatMap(([status, description]) =>
      applies[status] ? [[status, { description, content }]] : [],
    ),
  );
}

function describeCaller(path: string, { access = "visitor", checksItself }: Partial<RouteDefinition>): object {
  if (path.startsWith("/api/cron/"))
    return { description: "For the scheduler.", "x-access": "scheduler", security: [{ cronSecret: [] }] };
  const session = checksItself === "cookie" ? { sessionCookie: [] } : { session: [] };
  return {
    description: CALLERS[access],
    "x-access": access === "token" ? "member" : access,
    security: access === "visitor" ? [] : [...(access === "api" ? [{ apiToken: [] }] : []), session],
  };
}

/** A handler that did not come from `defineRoute` has no definition, and takes no session. */
export function describeOperation(
  method: string,
  path: string,
  given: RouteDefinition | undefined,
  schemas: Schemas,
): object {
  const definition: Partial<RouteDefinition> = given?.checksItself ? { ...given, access: "member" } : (given ?? {});
  const route = `${method} ${path}`;
  const { summary, body, status, returns: declared } = definition;
  const json = declared instanceof z.ZodType || typeof declared !== "object" ? declared : declared["application/json"];
  const returns = typeof json === "object" ? json : CORE_RESPONSES[route];
  const operationId =
    method.toLowerCase() +
    path
      .replace(/^\/api/, "")
      .replaceAll("{", "by-")
      .replace(/\W+(\w?)/g, (_, next: string) => next.toUpperCase());
  const events = EVENT_STREAMS[route];
  const content = {
    ...(returns && { "application/json": { schema: refer(schemas, `${operationId}Response`, returns) } }),
    ...(events && { "text/event-stream": { schema: { type: "string", description: events } } }),
  };
  const isDescribed = Boolean(returns ?? events);
  return {
    operationId,
    summary,
    tags: [/^\/(?:api\/)?(\w[\w-]*)/.exec(path)?.[1]],
    ...describeCaller(path, definition),
    parameters: listParameters(path, definition),
    requestBody: body && {
      required: true,
      content:
        body === "bytes"
          ? { "application/octet-stream": {} }
          : { "application/json": { schema: refer(schemas, `${operationId}Body`, body) } },
    },
    responses: {
      [status ?? (isDescribed ? 200 : "2XX")]: {
        description: "It worked.",
        content: isDescribed ? content : undefined,
      },
      ...listErrors(path, definition),
    },
  };
}
