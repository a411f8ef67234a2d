import { widgetChangeSchema } from "@/lib/assistant/widgets/input-schema";
import { deleteWidget, getWidget, updateWidget } from "@/lib/assistant/widgets/manage-widgets";
import { widgetSchema } from "@/lib/assistant/widgets/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

const one = { access: "admin", params: idParamsSchema } as const;

export const GET = defineRoute({ ...one, returns: widgetSchema }, (context, { params }) =>
  getWidget(context, params.id),
);

export const PATCH = defineRoute(
  { ...one, body: widgetChangeSchema, returns: widgetSchema },
  (context, { params, body }) => updateWidget(context, params.id, body),
);

export const DELETE = defineRoute({ ...one, returns: "nothing" }, (context, { params }) =>
  deleteWidget(context, params.id),
);
