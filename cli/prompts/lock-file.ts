import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { SetupError } from "@/lib/core/infra/settings";

export const LOCK_FILE = "livery.lock.json";

const seenSchema = z.object({
  /** For an assistant's folder, the workspace that the assistant belongs to. */
  workspaceId: z.string().nullable(),
  assistantId: z.string().optional(),
  version: z.number(),
  /** The newest version. It differs from the live one after a rollback. */
  newest: z.number(),
  revision: z.number(),
  promptHash: z.string(),
  casesHash: z.string(),
});
/** What the site held when this folder last pulled or pushed. */
export type Seen = z.output<typeof seenSchema>;

/** By host, then by folder, so that one folder can serve a staging site and the real one. */
const lockSchema = z.record(z.string(), z.record(z.string(), seenSchema));

export function hashContent(content: unknown): string {
  return createHash("sha256").update(JSON.stringify(content)).digest("hex").slice(0, 16);
}

export function readLock(root: string): z.output<typeof lockSchema> {
  const path = join(root, LOCK_FILE);
  try {
    return existsSync(path) ? lockSchema.parse(JSON.parse(readFileSync(path, "utf8").trim())) : {};
  } catch {
    throw new SetupError(`${path} cannot be read. Delete it and pull again.`);
  }
}

export function recordSeen(root: string, host: string, folder: string, seen: Seen): void {
  const lock = readLock(root);
  lock[host] = { ...lock[host], [folder]: seen };
  writeFileSync(join(root, LOCK_FILE), `${JSON.stringify(lock, null, 2)}\n`);
}
