import type { Redis } from "@upstash/redis";
import { oncePerProcess } from "../once-per-process";
import { settings } from "../settings";
import { connectOverRest, connectOverTcp } from "./connect-redis";
import { createMemoryStore } from "./create-memory-store";
import { createRedisStore } from "./create-redis-store";
import { type GuardedStore, guardStore } from "./guard-store";

export const REDIS_STATUSES = ["ok", "down", "off"] as const;
type RedisStatus = (typeof REDIS_STATUSES)[number];

const redis = oncePerProcess("redis", (): Redis | false => {
  const { REDIS_URL, UPSTASH_REDIS_REST_URL: url, UPSTASH_REDIS_REST_TOKEN: token } = settings();
  const timeoutMs = settings().LIVERY_REDIS_TIMEOUT_MS;
  if (url && token) return connectOverRest(url, token, timeoutMs);
  return REDIS_URL ? connectOverTcp(REDIS_URL, timeoutMs) : false;
});

/** Its operations never fail: without Redis, or while Redis is away, this process's memory serves them. */
export const store = oncePerProcess("store", (): GuardedStore => {
  const client = redis();
  if (client) return guardStore(createRedisStore(client), createMemoryStore());
  return { ...createMemoryStore(), isShared: () => false, check: async () => false };
});

export const hasRedis = (): boolean => redis() !== false;

export async function checkRedis(): Promise<RedisStatus> {
  if (!hasRedis()) return "off";
  return (await store().check()) ? "ok" : "down";
}
