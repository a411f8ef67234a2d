import { serveLauncher } from "@/lib/assistant/widgets/serve-launcher";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const GET = defineRoute(
  {
    access: "anyone",
    params: idParamsSchema,
    returns: { "text/javascript": "A module whose default export says how to draw the launcher." },
  },
  ({ tenant }, { params }) => serveLauncher(tenant, params.id),
);
