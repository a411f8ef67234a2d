import { listPeople } from "@/lib/agency/members/list-people";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute({ access: "admin" }, listPeople);
