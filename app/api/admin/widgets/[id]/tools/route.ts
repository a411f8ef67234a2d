import { listWidgetTools } from "@/lib/assistant/widgets/manage-widgets";
import { widgetToolsSchema } from "@/lib/assistant/widgets/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const GET = defineRoute(
  { access: "admin", params: idParamsSchema, returns: widgetToolsSchema },
  async (context, { params }) => ({ tools: await listWidgetTools(context, params.id) }),
);
