import { defineRoute } from "@/lib/http/define-route";
import { addPersonalKey } from "@/lib/keys/add-key";
import { listKeys } from "@/lib/keys/manage-keys";
import { newKeySchema } from "@/lib/keys/schema";

export const GET = defineRoute({ access: "member" }, (context) => listKeys(context, "personal"));

export const POST = defineRoute({ access: "member", body: newKeySchema, status: 201 }, (context, { body }) =>
  addPersonalKey(context, body),
);
