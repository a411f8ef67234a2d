import { defineRoute } from "@/lib/core/http/define-route";
import { listOwnKeys } from "@/lib/gateway/keys/manage-own-keys";
import { ownKeyViewSchema } from "@/lib/gateway/keys/schema";

export const GET = defineRoute({ access: "member", returns: ownKeyViewSchema.array() }, listOwnKeys);
