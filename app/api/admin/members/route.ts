import { defineRoute } from "@/lib/http/define-route";
import { listPeople } from "@/lib/members/list-people";

export const GET = defineRoute({ access: "admin" }, listPeople);
