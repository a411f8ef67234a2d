import { timingSafeEqual } from "node:crypto";

export function holdsKey(header: unknown, secretKey: string): boolean {
  const [given, wanted] = [Buffer.from(String(header)), Buffer.from(secretKey)];
  return given.length === wanted.length && timingSafeEqual(given, wanted);
}
