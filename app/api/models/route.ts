import { defineRoute } from "@/lib/http/define-route";
import { listModelChoices } from "@/lib/models/list-model-choices";

export const GET = defineRoute({ access: "member" }, (context) => listModelChoices(context));
