import { admissionSchema, admitVisitor } from "@/lib/assistant/visitors/admit-visitor";
import { visitorSessionSchema } from "@/lib/assistant/widgets/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const POST = defineRoute(
  { access: "anyone", params: idParamsSchema, body: admissionSchema, returns: visitorSessionSchema },
  (context, { params, body }) => admitVisitor(context, params.id, body.identity),
);
