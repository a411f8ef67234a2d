import { z } from "zod";
import type { ZodOpenApiResponsesObject as Responses, ZodOpenApiMediaTypeObject } from "zod-openapi";
import type { RouteDefinition } from "@/lib/core/http/define-route";
import type { Media } from "@/lib/core/http/respond-with-result";
import { STATUS_BY_CODE } from "@/lib/core/infra/errors";
import { languageSchema } from "@/lib/core/language/schema";

const NO_CONTENT = { 204: { description: "It worked, and there is nothing to send." } };
const REDIRECT = {
  303: { description: "It worked. Go on to the address in Location.", headers: z.object({ Location: z.url() }) },
};

const ERRORS = {
  400: "The input is not valid.",
  401: "The credential is missing, wrong or expired.",
  403: "The caller may not do this, or the site is suspended.",
  404: "There is no such thing, or it is someone else's.",
  413: "The body is too large.",
  default: "Any other failure, such as 402 for a spent limit or 429 with Retry-After.",
};

const detailsSchema = z.array(z.object({ field: z.string(), message: z.string() })).optional();
const errorSchema = z
  .object({
    error: z.string().describe("A sentence for a person, or a fixed title where there is a message."),
    message: z.string().optional(),
    code: z.enum(Object.keys(STATUS_BY_CODE)),
    details: detailsSchema,
    retryAfter: z.number().optional().describe("Seconds."),
    localized: z
      .object({ language: languageSchema, message: z.string(), details: detailsSchema })
      .optional()
      .describe("The same in the caller's language, if that is not English."),
  })
  .meta({ id: "Error" });
const openAiErrorSchema = z
  .object({
    error: z.object({ message: z.string(), type: z.string(), param: z.string().nullable(), code: z.string() }),
  })
  .meta({ id: "OpenAiError" });

export function describeSuccess(operationId: string, { returns, body, status = 200 }: RouteDefinition): Responses {
  if (returns === "nothing") return NO_CONTENT;
  if (returns === "redirect") return REDIRECT;
  const describe = (held: z.ZodType | string): ZodOpenApiMediaTypeObject["schema"] => {
    if (typeof held === "string") return { type: "string", description: held };
    // A setting that answers with what it was given has one component for both.
    if (held === body) return { $ref: `#/components/schemas/${operationId}Body` };
    return held.meta({ id: `${operationId}Response` });
  };
  const { orNothing, ...media }: Media = returns instanceof z.ZodType ? { "application/json": returns } : returns;
  const content = Object.fromEntries(Object.entries(media).map(([type, held]) => [type, { schema: describe(held) }]));
  return { [status]: { description: "It worked.", content }, ...(orNothing && NO_CONTENT) };
}

export function describeErrors(path: string, { access, body, query, whileSuspended }: RouteDefinition): Responses {
  const hasParams = path.includes("{");
  const applies: Record<string, unknown> = {
    400: body ?? query ?? hasParams,
    401: access !== "anyone",
    403: !["anyone", "scheduler"].includes(access) && !(whileSuspended && /^(token|member)/.test(access)),
    404: hasParams || access === "api",
    413: body,
    default: true,
  };
  const schema = access === "api" ? openAiErrorSchema : errorSchema;
  return Object.fromEntries(
    Object.entries(ERRORS)
      .filter(([status]) => applies[status])
      .map(([status, description]) => [status, { description, content: { "application/json": { schema } } }]),
  );
}
