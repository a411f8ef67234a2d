import { defineRoute } from "@/lib/http/define-route";
import { eraseTenant } from "@/lib/leaving/erase-tenant";
import { erasureSchema } from "@/lib/leaving/schema";

export const POST = defineRoute({ access: "owner", whileSuspended: true, body: erasureSchema }, (context, { body }) =>
  eraseTenant(context, body),
);
