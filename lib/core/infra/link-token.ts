import { createHash, randomBytes } from "node:crypto";

/** Single-use links are stored only as this hash, so a copy of the database opens none of them. */
export function hashLinkToken(token: string): string {
  return createHash("sha256").update(token).digest("hex");
}

export function createLinkToken(): { token: string; hash: string } {
  const token = randomBytes(32).toString("base64url");
  return { token, hash: hashLinkToken(token) };
}
