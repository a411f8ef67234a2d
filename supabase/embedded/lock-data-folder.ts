import { once } from "node:events";
import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { SetupError } from "@/lib/core/infra/settings";
import { listenOnLoopback } from "./listen-on-loopback";
import { randomHex, writeSecretOnce } from "./load-secrets";

/** Where a running stack can be reached. Other commands on the same data folder read it. */
export type StackAddresses = { supabaseUrl: string; databaseUrl: string };
type LockFile = Partial<StackAddresses> & { pid: number; lockPort: number; lockToken: string; folder: string };
export type FolderLock = { publish(addresses: StackAddresses): void; release(): void };

const lockPath = (dataDir: string): string => join(dataDir, "running.json");

/** The same by any path to a folder, and different for a copy of it. */
function identify(dataDir: string): string {
  const { dev, ino } = statSync(dataDir, { bigint: true });
  return `${dev}:${ino}`;
}

/** A process id can be reused or linger as a zombie; a socket that still answers with the token cannot mislead. */
async function readLiveLock(dataDir: string): Promise<LockFile | undefined> {
  if (!existsSync(lockPath(dataDir))) return undefined;
  try {
    const holder: LockFile = JSON.parse(readFileSync(lockPath(dataDir), "utf8"));
    const socket = connect({ host: "127.0.0.1", port: holder.lockPort, signal: AbortSignal.timeout(5000) });
    await once(socket, "connect");
    return (await text(socket)) === holder.lockToken ? holder : undefined;
  } catch {
    return undefined;
  }
}

/** Refuses a copy of a running folder: its lock and its process ids lead to the original's database. */
export async function findLockHolder(dataDir: string): Promise<LockFile | undefined> {
  const holder = await readLiveLock(dataDir);
  if (!holder || holder.folder === identify(dataDir)) return holder;
  throw new SetupError(
    `${dataDir} is a copy of a folder on which Livery is still running (process ${holder.pid}), and may not be whole. ` +
      "Stop Livery and copy it again, or use `backup` and `restore`.",
  );
}

export async function lockDataFolder(dataDir: string): Promise<FolderLock> {
  const path = lockPath(dataDir);
  const inUse = (pid: number): SetupError =>
    new SetupError(`Livery is already running on ${dataDir} (process ${pid}). Stop it, or set LIVERY_DATA_DIR.`);
  if (existsSync(path)) {
    const holder = await findLockHolder(dataDir);
    if (holder) throw inUse(holder.pid);
    rmSync(path, { force: true });
  }

  const lockToken = randomHex(16);
  const server = createServer((socket) => socket.on("error", () => {}).end(lockToken)).unref();
  const mine: LockFile = {
    pid: process.pid,
    lockPort: await listenOnLoopback(server),
    lockToken,
    folder: identify(dataDir),
  };
  writeSecretOnce(path, JSON.stringify(mine));
  const winner: LockFile = JSON.parse(readFileSync(path, "utf8"));
  if (winner.lockToken !== lockToken) throw inUse(winner.pid);

  return {
    publish: (addresses) => writeFileSync(path, JSON.stringify({ ...mine, ...addresses })),
    release() {
      rmSync(path, { force: true });
      server.close();
    },
  };
}
