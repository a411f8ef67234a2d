import type { IdentityContext } from "@/lib/auth/context";
import { asSession } from "@/lib/auth/load-member";
import { callFunction } from "@/lib/infra/database";
import { type MyUsage, myUsageSchema } from "./schema";

export async function getMyUsage(context: IdentityContext): Promise<MyUsage> {
  return myUsageSchema.parse(await callFunction("get_my_usage", asSession(context)));
}
