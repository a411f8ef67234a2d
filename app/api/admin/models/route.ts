import { defineRoute } from "@/lib/core/http/define-route";
import { getModelSettings, updateModelSettings } from "@/lib/gateway/models/manage-model-settings";
import { modelChangesSchema, modelSettingsSchema } from "@/lib/gateway/models/schema";

export const GET = defineRoute({ access: "admin", returns: modelSettingsSchema }, getModelSettings);

export const PATCH = defineRoute(
  { access: "admin", body: modelChangesSchema, returns: modelSettingsSchema },
  (context, { body }) => updateModelSettings(context, body),
);
