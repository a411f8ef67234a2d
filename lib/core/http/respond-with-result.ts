import type { z } from "zod";

/** By media type, what is in the body: a schema if it is JSON, or else a sentence. `orNothing` allows a 204 as well. */
export type Media = { [mediaType: `${string}/${string}`]: z.ZodType | string; orNothing?: true };

/**
 * What a route answers when it works, and so what its handler must give:
 * - a schema: a value of that schema's type, which is sent as JSON;
 * - "nothing": nothing, and the answer is a 204;
 * - "redirect": a URL, and the answer is a 303 that leads there;
 * - media types, such as `{ "text/csv": "A row for each call." }`: a Response, for files and event streams.
 *
 * The type checker and the OpenAPI document read this. No answer is checked against it or trimmed to it when it is sent.
 */
export type Returns = z.ZodType | "nothing" | "redirect" | Media;

type Result<Declared> = Declared extends z.ZodType
  ? z.output<Declared>
  : Declared extends "redirect"
    ? URL
    : Declared extends { orNothing: true }
      ? Response | undefined
      : Response;

/** What the handler of a route with this `returns` may give. */
export type HandlerResult<Declared> = Declared extends "nothing"
  ? void | Promise<void>
  : Result<Declared> | Promise<Result<Declared>>;

export function respondWithResult(result: unknown, status?: number): Response {
  if (result instanceof Response) return result;
  if (result instanceof URL) return new Response(null, { status: 303, headers: { location: result.href } });
  return result === undefined ? new Response(null, { status: 204 }) : Response.json(result, { status });
}
