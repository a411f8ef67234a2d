import { listPeople } from "@/lib/agency/members/list-people";
import { personSchema } from "@/lib/agency/members/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute({ access: "manager", returns: personSchema.array() }, listPeople);
