import { defineRoute } from "@/lib/http/define-route";
import { listOwnKeys } from "@/lib/keys/manage-own-keys";

export const GET = defineRoute({ access: "member" }, listOwnKeys);
