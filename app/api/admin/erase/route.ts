import { defineRoute } from "@/lib/core/http/define-route";
import { eraseTenant } from "@/lib/platform/leaving/erase-tenant";
import { erasureSchema } from "@/lib/platform/leaving/schema";

export const POST = defineRoute(
  { access: "owner", whileSuspended: true, body: erasureSchema, returns: "nothing" },
  (context, { body }) => eraseTenant(context, body),
);
