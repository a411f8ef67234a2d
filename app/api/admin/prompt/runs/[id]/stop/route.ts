import { stopRun } from "@/lib/evals/manage-evals";
import { defineRoute } from "@/lib/http/define-route";
import { idParamsSchema } from "@/lib/text/schema";

export const POST = defineRoute({ access: "admin", params: idParamsSchema }, (context, { params }) =>
  stopRun(context, params.id),
);
