export const MAX_ANSWER_BYTES = 8 * 2 ** 20;
export const PRIVATE_ADDRESS =
  "This is not a public address. Only public ones are allowed, unless the operator names it.";

/** It keeps nothing of the error behind it, which may quote the address or a header. */
export class FetchFailure extends Error {
  /** Whether the server may have received the request. */
  readonly wasSent: boolean;

  constructor(text: string, wasSent: boolean) {
    super(text);
    this.wasSent = wasSent;
  }
}

/** By an error's name and code. The first that matches counts. */
const CAUSES: [RegExp, string][] = [
  [/ProviderFailure/, PRIVATE_ADDRESS],
  [/EXCEEDED_MAX_SIZE/, `The server's answer is larger than ${MAX_ANSWER_BYTES / 2 ** 20} MB, which is the limit.`],
  [/ENOTFOUND|EAI_|ENODATA/, "The server's name was not found in DNS. Check its spelling."],
  [/CERT_HAS_EXPIRED/, "The server's TLS certificate has expired."],
  [/CERT|UNABLE_TO_/, "The server's TLS certificate is not trusted, or is for another name."],
  [/SSL|TLS|EPROTO/, "No TLS connection could be made. Check that the server has https on this port."],
  [/ECONNREFUSED|UNREACH|CONNECT_TIMEOUT/, "The server did not accept the connection."],
  [/Timeout|TIMEDOUT/, "The server took too long to answer."],
  [/AbortError/, "The request was stopped before the server had answered."],
  [/HTTPParserError|HEADERS_OVERFLOW|Z_/, "The server's answer could not be read."],
];

export function describeFetchError(error: unknown, wasSent: boolean, signal?: AbortSignal): string {
  // A signal may be given any reason at all.
  const isTimeout = signal?.reason?.name === "TimeoutError";
  const stop = signal?.aborted ? { name: isTimeout ? "TimeoutError" : "AbortError" } : undefined;
  const { name, code } = (stop ?? error ?? {}) as NodeJS.ErrnoException;
  const known = CAUSES.find(([pattern]) => pattern.test(`${name} ${code}`))?.[1];
  if (known) return known;
  if (wasSent) return "The connection broke before the server had answered in full.";
  const isInvalid = /TypeError|INVALID_ARG|NOT_SUPPORTED/.test(`${name} ${code}`);
  return isInvalid ? "The address or one of the headers cannot be sent as it is." : "The server could not be reached.";
}

/** A library may have wrapped it. */
export function findFetchFailure(error: unknown): FetchFailure | undefined {
  if (error instanceof FetchFailure) return error;
  return error instanceof Error ? findFetchFailure(error.cause) : undefined;
}

/** What `fetchGuarded` threw, or the reading of its answer, in words that hold nothing of the address or the headers. */
export function explainFetchError(error: unknown): { text: string; wasSent: boolean } {
  const { message = describeFetchError(error, true), wasSent = true } = findFetchFailure(error) ?? {};
  return { text: message, wasSent };
}
