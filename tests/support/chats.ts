import { randomUUID } from "node:crypto";
import type { Person, World } from "./world";

export const text = (text: string) => ({ type: "text", text });

/**
 * Stores a chat at once, where sending it would take too long. Its messages have the ids m1, m2 and so on, and go back and
 * forth between the member and the assistant.
 */
export async function storeChat(world: World, who: Person, count: number, partsOf: (n: number) => object[]) {
  const id = randomUUID();
  const parts = Array.from({ length: count }, (_, index) => JSON.stringify(partsOf(index + 1)));
  await world.sql`
    insert into conversations (id, tenant_id, member_id, workspace_id, title, leaf_id)
    select ${id}, tenant_id, id, workspace_id, 'Stored', ${`m${count}`} from members where id = ${who.id}`;
  await world.sql`
    insert into messages (conversation_id, id, tenant_id, member_id, parent_id, role, parts, created_at)
    select ${id}, 'm' || n, m.tenant_id, m.id, 'm' || nullif(n - 1, 0), case n % 2 when 1 then 'user' else 'assistant' end,
      parts, now() - interval '1 hour' + n * interval '1 millisecond'
    from members m, unnest(${parts}::text[]) with ordinality as given(parts, n) where m.id = ${who.id}`;
  return id;
}
