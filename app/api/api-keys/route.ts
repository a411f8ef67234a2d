import { defineRoute } from "@/lib/core/http/define-route";
import { addPersonalKey } from "@/lib/gateway/keys/add-key";
import { listKeys } from "@/lib/gateway/keys/manage-keys";
import { newKeySchema } from "@/lib/gateway/keys/schema";

export const GET = defineRoute({ access: "member" }, (context) => listKeys(context, "personal"));

export const POST = defineRoute({ access: "member", body: newKeySchema, status: 201 }, (context, { body }) =>
  addPersonalKey(context, body),
);
