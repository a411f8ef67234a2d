import { randomInt } from "node:crypto";
import { TOTP } from "otpauth";
import { hashLinkToken } from "@/lib/core/infra/link-token";

const RECOVERY_CODES = 10;
/** Without the letters and digits that look alike. Sixteen of them make 79 bits, so a plain hash is enough. */
const ALPHABET = "abcdefghjkmnpqrstuvwxyz23456789";

/** As people type or paste one: with spaces or hyphens, in capitals, or in Japanese, Arabic or Persian digits. */
export function normalizeCode(typed: string): string {
  return typed
    .normalize("NFKC")
    .replace(/[\u0660-\u0669\u06f0-\u06f9]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .toLowerCase()
    .replace(/[^a-z0-9]/g, "");
}

export const isAppCode = (code: string): boolean => /^\d{6}$/.test(code);

/** The 30-second step that a code belongs to, if that is this one or next to it. A phone's clock may be a little off. */
export function findStep(secret: string, code: string): number | undefined {
  const timestamp = Date.now();
  const app = new TOTP({ secret });
  const offset = app.validate({ token: code, timestamp, window: 1 });
  return offset === null ? undefined : app.counter({ timestamp }) + offset;
}

export const hashRecoveryCode = (code: string): string => hashLinkToken(normalizeCode(code));

export function createRecoveryCodes(): string[] {
  const group = (): string => Array.from({ length: 4 }, () => ALPHABET[randomInt(ALPHABET.length)]).join("");
  return Array.from({ length: RECOVERY_CODES }, () => [group(), group(), group(), group()].join("-"));
}
