import { settings } from "@/lib/core/infra/settings";

type HeaderSource = Pick<Headers, "get">;

/** A proxy adds its own value after any that the client sent. */
function lastValue(headers: HeaderSource, name: string): string | undefined {
  return headers.get(name)?.split(",").at(-1)?.trim() || undefined;
}

/** Anyone can send X-Forwarded-Host, so it counts only behind a proxy that the operator vouches for. */
export function readHost(headers: HeaderSource): string {
  return (settings().trustProxy ? lastValue(headers, "x-forwarded-host") : undefined) ?? headers.get("host") ?? "";
}

/** Our server overwrites this header with the socket's address unless a proxy is trusted. */
export function readClientAddress(headers: HeaderSource): string {
  return lastValue(headers, "x-forwarded-for") ?? "unknown";
}
