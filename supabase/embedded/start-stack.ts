// What stands in for a Supabase project. Its data folder holds:
//   secrets.json               the database's password, the token secret, the API keys and the master key
//   postgres/cluster/          PostgreSQL, which is of no use without the two files of keys
//   postgres/vault-root.key    Vault's root key, kept outside the cluster so that a copy of that alone opens nothing
//   postgres.log               its log, without statements or row data
//   running.json               the lock, and the inner addresses of a running stack
//   mail/                      mail, when SMTP_URL is not set
import { setTimeout as sleep } from "node:timers/promises";
import type { Environment } from "@/lib/core/infra/settings";
import { loadSecrets, type Secrets } from "./load-secrets";
import { findLockHolder, lockDataFolder, type StackAddresses } from "./lock-data-folder";
import { startPostgres } from "./start-postgres";

export type Stack = {
  /** The settings with which the app uses this stack as it would any Supabase project. */
  environment: Environment;
  /** The master key made on the first run, unless the operator has taken it out of the secrets file. */
  encryptionKey: string | undefined;
  databaseExited: Promise<unknown>;
  stop(): Promise<void>;
};

function describe(addresses: StackAddresses, secrets: Secrets): Pick<Stack, "environment" | "encryptionKey"> {
  return {
    encryptionKey: secrets.encryptionKey,
    environment: {
      SUPABASE_URL: addresses.supabaseUrl,
      SUPABASE_DB_URL: addresses.databaseUrl,
      SUPABASE_DB_CA: "",
      SUPABASE_PUBLISHABLE_KEY: secrets.publishableKey,
      SUPABASE_SECRET_KEY: secrets.secretKey,
      SUPABASE_JWT_SECRET: secrets.jwtSecret,
    },
  };
}

/** Starts PostgreSQL, Vault, Auth and the Data API on a data folder, migrated (by default fully) and ready. */
export async function startStack(dataDir: string, migrateUpTo?: string): Promise<Stack> {
  const secrets = loadSecrets(dataDir);
  await using undo = new AsyncDisposableStack();
  const lock = undo.adopt(await lockDataFolder(dataDir), (held) => held.release());
  const database = undo.adopt(await startPostgres(dataDir, secrets.postgresPassword), (running) => running.stop());
  // Loaded here, since Lite is large and a command that only joins a running stack has no use for it.
  const { startGateway } = await import("./start-gateway");
  const gateway = undo.adopt(await startGateway(database.url, secrets, migrateUpTo), (running) => running.stop());

  const addresses = { supabaseUrl: gateway.url, databaseUrl: database.url };
  lock.publish(addresses);
  const started = undo.move();
  return { ...describe(addresses, secrets), databaseExited: database.exited, stop: () => started.disposeAsync() };
}

/** The next stack on the folder has other ports, so it is of no use to whoever joined this one. */
async function whenReleased(dataDir: string, lockToken: string | undefined): Promise<void> {
  do await sleep(1000, undefined, { ref: false });
  while ((await findLockHolder(dataDir).catch(() => undefined))?.lockToken === lockToken);
}

/** For one-off commands: uses the folder's stack if it is running, and starts it for the command if not. */
export async function joinStack(dataDir: string, migrateUpTo?: string): Promise<Stack> {
  const { supabaseUrl, databaseUrl, lockToken } = (await findLockHolder(dataDir)) ?? {};
  if (!supabaseUrl || !databaseUrl) return startStack(dataDir, migrateUpTo);
  const description = describe({ supabaseUrl, databaseUrl }, loadSecrets(dataDir));
  return { ...description, databaseExited: whenReleased(dataDir, lockToken), stop: async () => {} };
}
