import type { LANGUAGE_HEADER } from "@/lib/core/language/schema";
import { language, words } from "../language";
import { state } from "../state";

type Answer = { error?: string; code?: string; localized?: { message: string } };

/** Why a widget is closed is between the agency and its client, so all of these pass for a pause. */
const CLOSED_CODES = ["widget_paused", "tenant_suspended", "unknown_host"];
export const PAUSED: Answer = { code: "widget_paused", error: words.problems.paused };

/** A request that failed. Its status is 0 if no answer came. */
export class Refusal extends Error {
  readonly status: number;
  readonly code: string;

  constructor(status: number, answer: Answer = {}) {
    const { error, localized, code = "network" } = CLOSED_CODES.includes(answer.code ?? "") ? PAUSED : answer;
    // What is wrong with an identity is for the website's developer, so it stays in English.
    const reason = code === "invalid_credentials" ? error : (localized?.message ?? error);
    super(status === 0 ? words.problems.offline : (status < 500 && reason) || words.problems.broken);
    this.status = code === PAUSED.code ? 403 : status;
    this.code = code;
  }
}

export const isRefusal = (error: unknown, ...statuses: number[]): error is Refusal =>
  error instanceof Refusal && statuses.includes(error.status);

let current = new AbortController();

/** Is aborted when the chat on show is left. */
export const getChatSignal = (): AbortSignal => current.signal;

/** Ends every request about the chat on show, so that no late answer is drawn into the next. */
export function abortRequests(): void {
  current.abort();
  current = new AbortController();
}

type Method = "GET" | "POST" | "PUT" | "DELETE";

export async function request(method: Method, path: string, body?: object, signal = current.signal): Promise<Response> {
  const headers = {
    ["page-language" satisfies typeof LANGUAGE_HEADER]: language,
    "time-zone": Intl.DateTimeFormat().resolvedOptions().timeZone,
    ...(body && { "content-type": "application/json" }),
    ...(state.token && { authorization: `Bearer ${state.token}` }),
  };
  // The frame shares its origin with the app, and a member's cookie must not speak for a visitor.
  const init = { method, headers, body: JSON.stringify(body), signal, credentials: "omit" } as const;
  const response = await fetch(path, init).catch(() => undefined);
  if (response?.ok) return response;
  const answer = await response?.json().catch(() => undefined);
  signal.throwIfAborted();
  throw new Refusal(response?.status ?? 0, answer);
}

export async function requestJson<Result>(...call: Parameters<typeof request>): Promise<Result> {
  return (await request(...call)).json();
}

export const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));
