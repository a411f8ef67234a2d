import pino, { type Logger } from "pino";
import { oncePerProcess } from "./once-per-process";
import { requestScope } from "./request-scope";
import { settings } from "./settings";

/** Libraries hang request bodies and headers on their errors. Only these fields are safe to keep. */
function describeError(error: unknown, depth = 0): unknown {
  if (!(error instanceof Error)) return { type: typeof error };
  const cause = error.cause && depth < 3 ? describeError(error.cause, depth + 1) : undefined;
  return { type: error.name, message: error.message, stack: depth === 0 ? error.stack : undefined, cause };
}

/** Never give this a provider's error: its message can quote the key. Log the failure's kind instead. */
export const log = oncePerProcess<Logger>("log", () =>
  pino({
    level: settings().LIVERY_LOG_LEVEL,
    base: undefined,
    mixin() {
      const { requestId, tenantId } = requestScope.getStore() ?? {};
      return { requestId, tenantId };
    },
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
    serializers: { err: (error: unknown) => describeError(error) },
  }),
);
