import { searchPeople } from "@/lib/agency/members/list-people";
import { peopleQuerySchema, personSchema } from "@/lib/agency/members/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { pageSchema } from "@/lib/core/paging/schema";

export const GET = defineRoute(
  {
    access: "manager",
    query: peopleQuerySchema,
    returns: pageSchema(personSchema),
  },
  (context, { query }) => searchPeople(context, query),
);
