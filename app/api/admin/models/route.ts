import { defineRoute } from "@/lib/core/http/define-route";
import { getModelSettings, updateModelSettings } from "@/lib/gateway/models/manage-model-settings";
import { modelChangesSchema } from "@/lib/gateway/models/schema";

export const GET = defineRoute({ access: "admin" }, getModelSettings);

export const PATCH = defineRoute({ access: "admin", body: modelChangesSchema }, (context, { body }) =>
  updateModelSettings(context, body),
);
