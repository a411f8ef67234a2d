import { defineRoute } from "@/lib/http/define-route";
import { listAvailableModels } from "@/lib/models/list-model-choices";

export const GET = defineRoute({ access: "admin" }, listAvailableModels);
