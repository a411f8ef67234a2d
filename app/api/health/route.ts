import { z } from "zod";
import { defineHostlessRoute } from "@/lib/core/http/define-hostless-route";
import { callFunction } from "@/lib/core/infra/database";
import { checkRedis, REDIS_STATUSES } from "@/lib/core/infra/redis/open-store";

/** Chat goes on without Redis, so that is no failure. */
export const GET = defineHostlessRoute(
  { access: "anyone", returns: z.object({ status: z.literal("ok"), redis: z.enum(REDIS_STATUSES) }) },
  async () => {
    const [redis] = await Promise.all([checkRedis(), callFunction("get_schema_version", {})]);
    return { status: "ok" as const, redis };
  },
);
