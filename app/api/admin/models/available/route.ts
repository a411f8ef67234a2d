import { defineRoute } from "@/lib/core/http/define-route";
import { listAvailableModels } from "@/lib/gateway/models/list-model-choices";

export const GET = defineRoute({ access: "admin" }, listAvailableModels);
