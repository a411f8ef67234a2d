import { defineRoute } from "@/lib/core/http/define-route";
import { addSharedKey } from "@/lib/gateway/keys/add-key";
import { listKeys } from "@/lib/gateway/keys/manage-keys";
import { newSharedKeySchema } from "@/lib/gateway/keys/schema";

export const GET = defineRoute({ access: "admin" }, (context) => listKeys(context, "shared"));

export const POST = defineRoute({ access: "admin", body: newSharedKeySchema, status: 201 }, (context, { body }) =>
  addSharedKey(context, body),
);
