import { defineRoute } from "@/lib/core/http/define-route";
import { addSharedKey } from "@/lib/gateway/keys/add-key";
import { listKeys } from "@/lib/gateway/keys/manage-keys";
import { keyViewSchema, newSharedKeySchema } from "@/lib/gateway/keys/schema";

export const GET = defineRoute({ access: "admin", returns: keyViewSchema.array() }, (context) =>
  listKeys(context, "shared"),
);

export const POST = defineRoute(
  { access: "admin", body: newSharedKeySchema, status: 201, returns: keyViewSchema },
  (context, { body }) => addSharedKey(context, body),
);
