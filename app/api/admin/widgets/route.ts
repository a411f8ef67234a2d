import { newWidgetSchema, widgetQuerySchema } from "@/lib/assistant/widgets/input-schema";
import { createWidget, listWidgets } from "@/lib/assistant/widgets/manage-widgets";
import { widgetSchema } from "@/lib/assistant/widgets/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { pageSchema } from "@/lib/core/paging/schema";

export const GET = defineRoute(
  { access: "admin", query: widgetQuerySchema, returns: pageSchema(widgetSchema) },
  (context, { query }) => listWidgets(context, query),
);

export const POST = defineRoute(
  { access: "admin", body: newWidgetSchema, status: 201, returns: widgetSchema },
  (context, { body }) => createWidget(context, body),
);
