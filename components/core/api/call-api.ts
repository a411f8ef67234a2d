type Problem = { field: string; message: string };

export class ApiError extends Error {
  readonly status: number;
  readonly code: string;
  readonly details: Problem[];

  constructor(status: number, body: { error?: string; message?: string; code?: string; details?: Problem[] }) {
    // The Claims API gives a fixed title as `error`, and the sentence as `message`.
    super(body.message ?? body.error ?? "The server could not be reached. Check your connection and try again.");
    this.status = status;
    this.code = body.code ?? "network";
    this.details = body.details ?? [];
  }
}

/** `fetch`, with every failure as an ApiError, and a lapsed session sent to sign in. */
export async function fetchOrThrow(input: RequestInfo | URL, init?: RequestInit): Promise<Response> {
  const response = await fetch(input, init).catch((error: unknown) => {
    throw init?.signal?.aborted ? error : new ApiError(0, {});
  });
  if (response.ok) return response;
  const error = new ApiError(response.status, await response.json().catch(() => ({})));
  if (error.code === "unauthenticated") location.assign("/sign-in");
  throw error;
}

export async function callApi<Result = undefined>(
  method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE",
  path: string,
  body?: unknown,
): Promise<Result> {
  const content =
    body === undefined || body instanceof Blob
      ? { body }
      : { body: JSON.stringify(body), headers: { "content-type": "application/json" } };
  const response = await fetchOrThrow(path, { method, ...content });
  return response.status === 204 ? (undefined as Result) : response.json();
}
