import { z } from "zod";
import type { ZodOpenApiResponsesObject as Responses, ZodOpenApiMediaTypeObject } from "zod-openapi";
import { DEFAULT_MAX_BODY_BYTES, type RouteDefinition } from "@/lib/core/http/define-route";
import { toOpenAiError } from "@/lib/core/http/respond-with-openai-error";
import type { Media } from "@/lib/core/http/respond-with-result";
import { describeLimit } from "@/lib/core/http/schema";
import { AppError, type ErrorCode, STATUS_BY_CODE } from "@/lib/core/infra/errors";
import { languageSchema } from "@/lib/core/language/schema";
import { ERROR_MEANINGS } from "./error-meanings";

const NO_CONTENT = { 204: { description: "It worked, and there is nothing to send." } };
const REDIRECT = {
  303: { description: "It worked. Go on to the address in Location.", headers: z.object({ Location: z.url() }) },
};

const OTHER_FAILURES = "Any other failure, such as 402 for a spent limit or 429 with Retry-After.";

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

function listUsualCodes(path: string, { access, body, query, whileSuspended }: RouteDefinition): ErrorCode[] {
  const hasParams = path.includes("{");
  const isForAnyRole = /^(anyone|scheduler|token|member|visitor|arriving)/.test(access);
  const applies: Partial<Record<ErrorCode, unknown>> = {
    invalid_request: body ?? query ?? hasParams,
    unauthenticated: access !== "anyone",
    forbidden: !isForAnyRole,
    tenant_suspended: !["anyone", "scheduler"].includes(access) && !whileSuspended,
    not_found: hasParams || access === "api",
    body_too_large: body,
  };
  return (Object.keys(applies) as ErrorCode[]).filter((code) => applies[code]);
}

export function describeErrors(path: string, definition: RouteDefinition, ownCodes: ErrorCode[] = []): Responses {
  const { access, maxBodyBytes = DEFAULT_MAX_BODY_BYTES } = definition;
  const content = { "application/json": { schema: access === "api" ? openAiErrorSchema : errorSchema } };
  const explain = (code: ErrorCode): string =>
    code === "body_too_large" ? `The body is over ${describeLimit(maxBodyBytes)}.` : ERROR_MEANINGS[code];
  const spell = (code: ErrorCode): string => (access === "api" ? toOpenAiError(new AppError(code, "")).code : code);
  const byStatus = Map.groupBy(
    new Set([...listUsualCodes(path, definition), ...ownCodes]),
    (code) => STATUS_BY_CODE[code],
  );
  const answers = [...byStatus].map(([status, codes]) => {
    const description = codes.map((code) => `\`${spell(code)}\`: ${explain(code)}`).join("\n\n");
    return [status, { description, content }];
  });
  return { ...Object.fromEntries(answers), default: { description: OTHER_FAILURES, content } };
}
