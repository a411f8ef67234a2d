import { defineRoute } from "@/lib/core/http/define-route";
import { addPersonalKey } from "@/lib/gateway/keys/add-key";
import { listKeys } from "@/lib/gateway/keys/manage-keys";
import { keyViewSchema, newKeySchema } from "@/lib/gateway/keys/schema";

export const GET = defineRoute({ access: "member", returns: keyViewSchema.array() }, (context) =>
  listKeys(context, "personal"),
);

export const POST = defineRoute(
  { access: "member", body: newKeySchema, status: 201, returns: keyViewSchema },
  (context, { body }) => addPersonalKey(context, body),
);
