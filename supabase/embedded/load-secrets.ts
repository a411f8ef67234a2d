import { randomBytes } from "node:crypto";
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { SetupError } from "@/lib/core/infra/settings";

const schema = z.object({
  postgresPassword: z.string(),
  jwtSecret: z.string(),
  publishableKey: z.string(),
  secretKey: z.string(),
  encryptionKey: z.string().optional(),
});
export type Secrets = z.output<typeof schema>;

export const randomHex = (bytes: number): string => randomBytes(bytes).toString("hex");

/** Creates a file of mode 600 whole or not at all, and never over one that exists. */
export function writeSecretOnce(path: string, content: string): void {
  const draft = `${path}.${process.pid}`;
  writeFileSync(draft, content, { mode: 0o600, flush: true });
  try {
    linkSync(draft, path);
  } catch (error) {
    if (!existsSync(path)) throw error;
  } finally {
    rmSync(draft);
  }
}

/** Reads the data folder's secrets, making them on the first run. */
export function loadSecrets(dataDir: string): Secrets {
  const path = join(dataDir, "secrets.json");
  if (!existsSync(path)) {
    if (existsSync(join(dataDir, "postgres", "cluster"))) {
      throw new SetupError(
        `${path} is missing, but a database is there. Restore the file: new secrets cannot open it.`,
      );
    }
    const secrets: Secrets = {
      // Not last, so that deleting its line leaves valid JSON.
      encryptionKey: randomHex(32),
      postgresPassword: randomHex(24),
      jwtSecret: randomHex(32),
      publishableKey: `sb_publishable_${randomHex(16)}`,
      secretKey: `sb_secret_${randomHex(24)}`,
    };
    try {
      mkdirSync(dataDir, { recursive: true, mode: 0o700 });
      writeSecretOnce(path, `${JSON.stringify(secrets, null, 2)}\n`);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      throw new SetupError(`${dataDir} cannot be written (${code}). Set LIVERY_DATA_DIR to another folder.`);
    }
  }
  try {
    return schema.parse(JSON.parse(readFileSync(path, "utf8")));
  } catch (error) {
    // The parser's own message quotes the file.
    const cause =
      error instanceof z.ZodError
        ? `lacks ${error.issues.map((issue) => issue.path[0]).join(", ")}`
        : error instanceof SyntaxError
          ? "is not valid JSON"
          : `cannot be read (${(error as NodeJS.ErrnoException).code})`;
    throw new SetupError(`${path} ${cause}. Mend it, or put back a copy: \`backup\` does not hold this file.`);
  }
}
