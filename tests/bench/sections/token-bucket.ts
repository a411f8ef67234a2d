import { randomUUID } from "node:crypto";
import { connectOverRest, connectOverTcp } from "@/lib/core/infra/redis/connect-redis";
import { createMemoryStore } from "@/lib/core/infra/redis/create-memory-store";
import { createRedisStore } from "@/lib/core/infra/redis/create-redis-store";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { startRedis } from "../../support/redis";
import { table } from "../support/format";
import type { Rig } from "../support/start-rig";
import { percentile } from "../support/statistics";

export const title = "Token bucket";

const WARM_UP = 500;
const TAKES = 3000;
const TIMEOUT_MS = 5000;

export async function measure(_: Rig, cleanup: AsyncDisposableStack) {
  const { tcp, rest } = cleanup.adopt(await startRedis(), (redis) => redis.close());
  const stores = {
    "In process": createMemoryStore(),
    "Local Redis": createRedisStore(connectOverTcp(tcp.REDIS_URL, TIMEOUT_MS)),
    "Local Redis behind the tests' REST server": createRedisStore(
      connectOverRest(rest.UPSTASH_REDIS_REST_URL, rest.UPSTASH_REDIS_REST_TOKEN, TIMEOUT_MS),
    ),
  };
  const rows: string[][] = [];
  for (const [name, store] of Object.entries(stores)) {
    const tenantId = randomUUID();
    const limits = ["member", "tenant"].map((who) => ({ key: tenantKey(tenantId, who), capacity: 1e6, seconds: 60 }));
    const samples: number[] = [];
    while (samples.length < WARM_UP + TAKES) {
      const start = performance.now();
      if ((await store.takeTokens(limits)) > 0) throw new Error("A token was refused.");
      samples.push(performance.now() - start);
    }
    rows.push([name, ...[50, 95, 99].map((rank) => `${percentile(samples.slice(WARM_UP), rank).toFixed(3)} ms`)]);
  }
  return table([`A take from two limits, ${TAKES} in a row`, "Median", "p95", "p99"], rows);
}
