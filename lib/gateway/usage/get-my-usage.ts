import type { IdentityContext } from "@/lib/core/auth/context";
import { asSession } from "@/lib/core/auth/load-member";
import { callFunction } from "@/lib/core/infra/database";
import { type MyUsage, myUsageSchema } from "./schema";

export async function getMyUsage(context: IdentityContext): Promise<MyUsage> {
  return myUsageSchema.parse(await callFunction("get_my_usage", asSession(context)));
}
