import { promisify } from "node:util";
import { brotliDecompress, unzip } from "node:zlib";
import { Agent, type Dispatcher, request } from "undici";
import { oncePerProcess } from "@/lib/core/infra/once-per-process";
import { type Phrase, phrase } from "@/lib/core/infra/phrase";
import { createGuardedPool, findUrlProblem, isExempt } from "@/lib/gateway/providers/guard-address";
import { AGENT } from "./robots";

export type Answer = {
  status: number;
  /** Every value of a header, by its name in small letters. */
  headers: Record<string, string[] | undefined>;
  /** Unpacked. */
  body: Buffer;
};
/** An outage may pass, so it is worth trying again. */
export type Failure = { reason: Phrase; isOutage?: boolean };
type Options = {
  headers?: Record<string, string>;
  /** How many bytes to take of a body of this type. With 0 it is not read. */
  limitFor(type: string): number;
  signal: AbortSignal;
};

export const PRIVATE_ADDRESS = phrase("knowledge.errors.address.private");
const MAX_SECONDS = 30;
const MAX_ERROR_BYTES = 2 ** 20;

const openPool = oncePerProcess("crawler-pool", () => new Agent());
const guardedPool = oncePerProcess("guarded-crawler-pool", () => createGuardedPool());

/** Plain http will do for a public page, so only the host is judged. */
export const isRefused = (url: URL): boolean =>
  !isExempt(url) && findUrlProblem(new URL(`https://${url.host}`)) !== undefined;

export const typeOf = ({ headers }: Pick<Answer, "headers">): string =>
  headers["content-type"]?.[0]?.split(";")[0]?.trim().toLowerCase() ?? "";

/** Fails with the code ERR_BUFFER_TOO_LARGE as soon as there is more than `limit`. */
export const unpack = (bytes: Buffer, limit: number, encoding = "gzip"): Promise<Buffer> =>
  (encoding === "br" ? promisify(brotliDecompress) : promisify(unzip))(bytes, { maxOutputLength: limit });

async function readBody({ body, headers }: Dispatcher.ResponseData, limit: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of body) {
    length += chunk.length;
    if (length > limit) throw Object.assign(new Error("The body is too large."), { code: "ERR_BUFFER_TOO_LARGE" });
    chunks.push(chunk);
  }
  const encoding = /gzip|deflate|br/.exec(String(headers["content-encoding"]).toLowerCase())?.[0];
  return encoding && length > 0 ? unpack(Buffer.concat(chunks), limit, encoding) : Buffer.concat(chunks);
}

export function explainError(error: unknown, limit: number): Failure {
  const { code, name } = error as NodeJS.ErrnoException;
  const is = (pattern: RegExp): boolean => pattern.test(`${name} ${code}`);
  const outage = (reason: Phrase): Failure => ({ reason, isOutage: true });
  if (is(/ProviderFailure/)) return { reason: PRIVATE_ADDRESS };
  if (is(/TOO_LARGE/)) return { reason: phrase("knowledge.errors.request.tooLarge", { megabytes: limit / 2 ** 20 }) };
  if (is(/ENOTFOUND|EAI_|ENODATA/)) return outage(phrase("knowledge.errors.request.unknownName"));
  if (is(/CERT_HAS_EXPIRED/)) return outage(phrase("knowledge.errors.request.expiredCertificate"));
  if (is(/CERT|UNABLE_TO_/)) return outage(phrase("knowledge.errors.request.untrustedCertificate"));
  if (is(/SSL|TLS|EPROTO/)) return outage(phrase("knowledge.errors.request.noTls"));
  if (is(/Timeout|TIMEDOUT/)) return outage(phrase("knowledge.errors.request.tooSlow", { seconds: MAX_SECONDS }));
  if (is(/ECONNREFUSED|UNREACH/)) return outage(phrase("knowledge.errors.request.refused"));
  return outage(phrase("knowledge.errors.request.brokeOff"));
}

/** One GET through the address guard. It sends no cookie, and follows no redirect. */
export async function requestAddress(url: URL, { headers, limitFor, signal }: Options): Promise<Answer | Failure> {
  if (isRefused(url)) return { reason: PRIVATE_ADDRESS };
  let limit = 0;
  try {
    const response = await request(url, {
      dispatcher: isExempt(url) ? openPool() : guardedPool(),
      signal: AbortSignal.any([signal, AbortSignal.timeout(MAX_SECONDS * 1000)]),
      headers: {
        "user-agent": `Mozilla/5.0 (compatible; ${AGENT}/1.0)`,
        accept: "text/html,application/xhtml+xml,*/*;q=0.8",
        "accept-encoding": "gzip, br",
        ...headers,
      },
    });
    const all = Object.entries(response.headers).map(([name, value]) => [name, [value ?? []].flat()]);
    const head = { status: response.statusCode, headers: Object.fromEntries(all) };
    const empty = Buffer.alloc(0);
    if (head.status >= 300) return { ...head, body: await readBody(response, MAX_ERROR_BYTES).catch(() => empty) };
    limit = limitFor(typeOf(head));
    if (limit === 0) await response.body.dump({ limit: 1 });
    return { ...head, body: limit === 0 ? empty : await readBody(response, limit) };
  } catch (error) {
    signal.throwIfAborted();
    return explainError(error, limit);
  }
}
