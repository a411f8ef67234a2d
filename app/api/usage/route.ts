import { defineRoute } from "@/lib/core/http/define-route";
import { getMyUsage } from "@/lib/gateway/usage/get-my-usage";

export const GET = defineRoute({ access: "token" }, getMyUsage);
