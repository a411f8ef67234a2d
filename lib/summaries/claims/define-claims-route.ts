import type { z } from "zod";
import { defineRoute, type RouteHandler } from "@/lib/core/http/define-route";
import type { FieldProblem } from "@/lib/core/infra/errors";
import { phrase } from "@/lib/core/infra/phrase";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { claimParamsSchema } from "./schema";

const CALLS_A_MINUTE = { extraction: 10, claim: 100, relation: 50 };

/** Programs match these as `error`. Our own sentence then goes in `message`. */
const ERROR_TITLES: Record<number, string> = {
  400: "Validation error",
  401: "Authentication required",
  429: "Rate limit exceeded",
  500: "Internal server error",
};

type Schema = z.ZodType | undefined;
type ClaimsDefinition<Declared, Body, Query> = {
  /** Which of the member's limits the call counts against. Null for polling, which must not use them up. */
  rate: keyof typeof CALLS_A_MINUTE | null;
  body?: Body;
  query?: Query;
  status?: number;
  returns: Declared;
  maxBodyBytes?: number;
};

/** A route of the Claims API: for members, behind the feature's switch, rate-limited, and with that API's errors. */
export function defineClaimsRoute<
  Declared extends z.ZodType,
  Body extends Schema = undefined,
  Query extends Schema = undefined,
>(
  { rate, ...definition }: ClaimsDefinition<Declared, Body, Query>,
  handle: Parameters<typeof defineRoute<"member", Declared, Body, typeof claimParamsSchema, Query>>[1],
): RouteHandler {
  const route = defineRoute<"member", z.ZodType, Body, typeof claimParamsSchema, Query>(
    { ...definition, access: "member", feature: "summaries", params: claimParamsSchema },
    async (context, input) => {
      if (rate) {
        const capacity = CALLS_A_MINUTE[rate];
        const key = tenantKey(context.tenant.id, "claims", rate, context.member.id);
        await takeTokens([{ key, capacity, seconds: 60 }], phrase("claims.errors.rate", { capacity, kind: rate }));
      }
      return handle(context, input);
    },
  );
  const serve = async (...call: Parameters<RouteHandler>): Promise<Response> => {
    const response = await route(...call);
    const { status, headers } = response;
    const title = ERROR_TITLES[status];
    if (!title) return response;
    const { error, details, ...rest }: { error: string; details?: FieldProblem[] } = await response.json();
    const [only] = details ?? [];
    // A refusal of one field, such as "must be inside the summary", reads on from the field's name.
    const message = only?.message === error && error.startsWith("must ") ? `${only.field} ${error}.` : error;
    const problems = details ?? (status === 400 ? [{ field: "body", message }] : undefined);
    return Response.json({ error: title, message, details: problems, ...rest }, { status, headers });
  };
  return Object.assign(serve, { definition: route.definition });
}
