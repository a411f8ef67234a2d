import { defineRoute } from "@/lib/core/http/define-route";
import { listAvailableModels } from "@/lib/gateway/models/list-model-choices";
import { modelChoiceSchema } from "@/lib/gateway/models/schema";

export const GET = defineRoute({ access: "admin", returns: modelChoiceSchema.array() }, listAvailableModels);
