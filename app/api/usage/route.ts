import { defineRoute } from "@/lib/http/define-route";
import { getMyUsage } from "@/lib/usage/get-my-usage";

export const GET = defineRoute({ access: "token" }, getMyUsage);
