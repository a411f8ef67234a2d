import { defineRoute } from "@/lib/http/define-route";
import { getModelSettings, updateModelSettings } from "@/lib/models/manage-model-settings";
import { modelChangesSchema } from "@/lib/models/schema";

export const GET = defineRoute({ access: "admin" }, getModelSettings);

export const PATCH = defineRoute({ access: "admin", body: modelChangesSchema }, (context, { body }) =>
  updateModelSettings(context, body),
);
