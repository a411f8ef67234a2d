import { languageQuerySchema } from "@/lib/assistant/widgets/schema";
import { serveLauncher } from "@/lib/assistant/widgets/serve-launcher";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const GET = defineRoute(
  {
    access: "anyone",
    params: idParamsSchema,
    query: languageQuerySchema,
    returns: { "text/javascript": "A module whose default export says how to draw the launcher." },
  },
  ({ tenant }, { params, query, browserLanguage }) => serveLauncher(tenant, params.id, { ...query, browserLanguage }),
);
