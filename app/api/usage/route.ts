import { defineRoute } from "@/lib/core/http/define-route";
import { getMyUsage } from "@/lib/gateway/usage/get-my-usage";
import { myUsageSchema } from "@/lib/gateway/usage/schema";

export const GET = defineRoute({ access: "token", returns: myUsageSchema }, getMyUsage);
