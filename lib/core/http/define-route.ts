import type { z } from "zod";
import { type ApiContext, checkApiCaller, checkPromptsToken } from "@/lib/core/api-tokens/check-api-caller";
import { TOKEN_PREFIX } from "@/lib/core/api-tokens/schema";
import type {
  Actor,
  AnonymousContext,
  ArrivalContext,
  CallerContext,
  IdentityContext,
  VisitorContext,
} from "@/lib/core/auth/context";
import { CookieSession } from "@/lib/core/auth/cookie-session";
import { loadArrival, loadMember, requireIdentity } from "@/lib/core/auth/load-member";
import { isAdmin } from "@/lib/core/auth/schema";
import { isVisitorToken, requireVisitor } from "@/lib/core/auth/visitor-token";
import { AppError, noSuchRoute } from "@/lib/core/infra/errors";
import { noteLanguage, noteTenant } from "@/lib/core/infra/request-scope";
import { chooseCallerLanguage, readBrowserLanguage } from "@/lib/core/language/choose-language";
import type { Language } from "@/lib/core/language/schema";
import { findTenant } from "@/lib/core/tenants/find-tenant";
import { normalizeHostname } from "@/lib/core/tenants/normalize-hostname";
import { readClientAddress, readHost } from "@/lib/core/tenants/read-request-origin";
import { checkOrigin } from "./check-origin";
import { observeRoute } from "./observe-request";
import { parseInput } from "./parse-input";
import { checkDeclaredSize, readBytes, readJson } from "./read-body";
import { respondWithError } from "./respond-with-error";
import { respondWithOpenAiError } from "./respond-with-openai-error";
import { type HandlerResult, type Returns, respondWithResult } from "./respond-with-result";

type Contexts = {
  anyone: AnonymousContext & { bearerToken: string | undefined };
  /** Someone who chats through a widget, with the token that it gave them. */
  visitor: VisitorContext;
  /** Saves a round trip, for a use case whose own first database call checks live membership. */
  token: IdentityContext;
  "token-or-visitor": IdentityContext | VisitorContext;
  /** For a route by which a session does a step that it owes. Its SQL begins with `private.require_arrival`. */
  arriving: ArrivalContext & CallerContext & { session: CookieSession };
  member: CallerContext;
  "member-or-visitor": CallerContext | VisitorContext;
  /** An admin, or the manager of a workspace. The use case keeps a manager to that workspace. */
  manager: CallerContext;
  admin: CallerContext;
  /** An admin, for whom an API token that was made for prompts will do as well as a session. */
  prompts: Actor;
  owner: CallerContext;
  /** An admin of the root tenant, on the root domain. */
  operator: CallerContext;
  /** For /v1: an API token will do as well as a session, and errors have OpenAI's shape. */
  api: ApiContext;
};
export type Access = keyof Contexts;
type Parsed<Schema> = Schema extends z.ZodType ? z.output<Schema> : Schema extends "bytes" ? Buffer : undefined;

type Definition<Level, Body, Params, Query, Declared> = {
  /** Has no default: a route must say who may call it. */
  access: Level;
  /** Has no default either: see `Returns`. */
  returns: Declared;
  body?: Body;
  params?: Params;
  query?: Query;
  maxBodyBytes?: number;
  /** A suspended tenant's routes answer 403, except those that people need in order to sign in and leave. */
  whileSuspended?: true;
  /** While the tenant has this switched off, the route answers everyone as an unknown one does. */
  feature?: "summaries";
  /** For a JSON result, in place of 200. */
  status?: number;
  /** For the OpenAPI document alone: what an `anyone` route asks of a member itself, since it handles the cookie. */
  checksItself?: "session" | "cookie";
};
export type RouteDefinition = Definition<
  Access | "scheduler",
  z.ZodType | "bytes" | undefined,
  z.ZodType | undefined,
  z.ZodType | undefined,
  Returns
>;
type Serve = (request: Request, segment: { params: Promise<unknown> }) => Promise<Response>;
export type RouteHandler = Serve & { definition: RouteDefinition };

export const DEFAULT_MAX_BODY_BYTES = 256 * 1024;

async function authorize(access: Access, caller: Contexts["anyone"]): Promise<Contexts[Access]> {
  const { tenant, session, bearerToken, clientAddress } = caller;
  if (access === "anyone") return caller;
  if (access === "visitor" || (access.endsWith("-or-visitor") && isVisitorToken(bearerToken)))
    return { ...(await requireVisitor(tenant, bearerToken)), clientAddress };
  if (access === "api") return checkApiCaller(tenant, bearerToken ?? (await session.readAccessToken()));
  if (access === "prompts" && bearerToken?.startsWith(TOKEN_PREFIX)) return checkPromptsToken(tenant, bearerToken);
  if (access === "operator" && !tenant.isRoot) throw noSuchRoute();
  const identity = await requireIdentity(bearerToken ?? (await session.readAccessToken()));
  if (access.startsWith("token")) return { tenant, identity };
  if (access === "arriving") return Object.assign(await loadArrival(tenant, identity), { clientAddress, session });
  const context = await loadMember(tenant, identity);
  if (access === "owner" && context.member.role !== "owner")
    throw new AppError("forbidden", "Only an owner can do this.");
  const isOpenToThem = access.startsWith("member") || (access === "manager" && context.member.role === "manager");
  if (!isOpenToThem && !isAdmin(context.member)) throw new AppError("forbidden", "Only an admin can do this.");
  return Object.assign(context, { clientAddress });
}

/** Finds the tenant from the host, checks origin, size, caller and input, and hands the handler a ready context. */
export function defineRoute<
  Level extends Access,
  Declared extends Returns,
  Body extends z.ZodType | "bytes" | undefined = undefined,
  Params extends z.ZodType | undefined = undefined,
  Query extends z.ZodType | undefined = undefined,
>(
  definition: Definition<Level, Body, Params, Query, Declared>,
  handle: (
    context: Contexts[Level],
    input: {
      body: Parsed<Body>;
      params: Parsed<Params>;
      query: Parsed<Query>;
      signal: AbortSignal;
      userAgent: string | null;
      browserLanguage: Language | undefined;
      /** Which of the site's hosts was asked, as it is stored. */
      hostname: string;
    },
  ) => HandlerResult<Declared>,
): RouteHandler {
  const { access, body, params, query, maxBodyBytes = DEFAULT_MAX_BODY_BYTES } = definition;

  async function readInput(
    request: Request,
    rawParams: Promise<unknown>,
    maxBytes: number,
  ): Promise<Parameters<typeof handle>[1]> {
    const input: Record<string, unknown> = { signal: request.signal, userAgent: request.headers.get("user-agent") };
    input.browserLanguage = readBrowserLanguage(request.headers);
    input.hostname = normalizeHostname(readHost(request.headers));
    if (params) input.params = parseInput(params, await rawParams);
    if (query) input.query = parseInput(query, Object.fromEntries(new URL(request.url).searchParams));
    if (body === "bytes") input.body = await readBytes(request, maxBytes);
    else if (body) input.body = parseInput(body as z.ZodType, await readJson(request, maxBytes));
    return input as Parameters<typeof handle>[1];
  }

  const serve: Serve = async (request, segment) => {
    const { headers, method } = request;
    const clientAddress = readClientAddress(headers);
    const session = new CookieSession(headers.get("cookie"), clientAddress);
    const bearerToken = /^Bearer\s+(\S+)$/i.exec(headers.get("authorization") ?? "")?.[1];
    let response: Response;
    try {
      const tenant = await findTenant(readHost(headers));
      noteLanguage(chooseCallerLanguage(headers, tenant?.brand.language));
      checkDeclaredSize(request, maxBodyBytes);
      if (!tenant) throw new AppError("unknown_host", "Nothing is served at this address.");
      noteTenant(tenant);
      if (definition.feature && !tenant.hasSummaries) throw noSuchRoute();
      if (tenant.isSuspended && !definition.whileSuspended)
        throw new AppError("tenant_suspended", "This site is suspended.");
      if (!bearerToken) checkOrigin(request);
      const userAgent = headers.get("user-agent") ?? undefined;
      const context = await authorize(access, { tenant, session, clientAddress, userAgent, bearerToken });
      // Anyone can become a visitor, so they never get a route's larger limit.
      const maxBytes = "visitor" in context ? Math.min(maxBodyBytes, DEFAULT_MAX_BODY_BYTES) : maxBodyBytes;
      const result = await handle(context as Contexts[Level], await readInput(request, segment.params, maxBytes));
      response = respondWithResult(result, definition.status);
    } catch (error) {
      response = (access === "api" ? respondWithOpenAiError : respondWithError)(error, { method });
    }
    session.writeTo(response.headers);
    if (!response.headers.has("cache-control")) response.headers.set("cache-control", "no-store");
    response.headers.set("x-content-type-options", "nosniff");
    return response;
  };
  return Object.assign(observeRoute(serve), { definition });
}
