import { defineRoute } from "@/lib/http/define-route";
import { addSharedKey } from "@/lib/keys/add-key";
import { listKeys } from "@/lib/keys/manage-keys";
import { newSharedKeySchema } from "@/lib/keys/schema";

export const GET = defineRoute({ access: "admin" }, (context) => listKeys(context, "shared"));

export const POST = defineRoute({ access: "admin", body: newSharedKeySchema, status: 201 }, (context, { body }) =>
  addSharedKey(context, body),
);
