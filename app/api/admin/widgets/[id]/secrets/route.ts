import { addWidgetSecret, listWidgetSecrets } from "@/lib/assistant/widgets/manage-secrets";
import { newWidgetSecretSchema, widgetSecretsSchema } from "@/lib/assistant/widgets/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

const one = { access: "admin", params: idParamsSchema } as const;

export const GET = defineRoute({ ...one, returns: widgetSecretsSchema }, async (context, { params }) => ({
  secrets: await listWidgetSecrets(context, params.id),
}));

export const POST = defineRoute({ ...one, status: 201, returns: newWidgetSecretSchema }, (context, { params }) =>
  addWidgetSecret(context, params.id),
);
