import { getRun } from "@/lib/evals/manage-evals";
import { defineRoute } from "@/lib/http/define-route";
import { idParamsSchema } from "@/lib/text/schema";

export const GET = defineRoute({ access: "admin", params: idParamsSchema }, (context, { params }) =>
  getRun(context, params.id),
);
