import { getRun } from "@/lib/assistant/evals/manage-evals";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const GET = defineRoute({ access: "admin", params: idParamsSchema }, (context, { params }) =>
  getRun(context, params.id),
);
