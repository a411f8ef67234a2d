import compile from "@eloqnt/icu-minify/compile";
import formatCompiled from "use-intl/format-message/format-only";

const compiled = new Map<string, ReturnType<typeof compile>>();

/**
 * How use-intl formats a message on the server: next.config.ts puts this in place of its own way. A browser is sent
 * compiled messages and has no parser. The server meets those too, when it draws a client component, and also the
 * catalogues as they are written.
 */
export default function formatMessage(
  ...[key, message, values, options]: Parameters<typeof formatCompiled>
): ReturnType<typeof formatCompiled> {
  if (typeof message !== "string") return formatCompiled(key, message, values, options);
  const known = compiled.get(message) ?? compile(message);
  compiled.set(message, known);
  return formatCompiled(key, known, values, options);
}
