import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { type Person, personSchema } from "./schema";

/** Everyone, for an admin; for a manager, the members of their workspace. */
export async function listPeople(context: MemberContext): Promise<Person[]> {
  return personSchema.array().parse(await callFunction("list_people", asActor(context)));
}
