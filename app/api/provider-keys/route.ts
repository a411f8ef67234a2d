import { defineRoute } from "@/lib/core/http/define-route";
import { listOwnKeys } from "@/lib/gateway/keys/manage-own-keys";

export const GET = defineRoute({ access: "member" }, listOwnKeys);
