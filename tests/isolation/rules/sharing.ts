import { turnBody } from "@/tests/support/client";
import { defineRules } from "../define-rules";

type Seeded = { chatId: string; id: string; file: string; spareId: string };

const ofChat = (_: unknown, { chatId }: Seeded) => ({ params: { id: chatId } });
const ofShare = (_: unknown, { id }: Seeded) => ({ params: { id } });

export default defineRules<Seeded>({
  async seed({ member, secret }) {
    const { part } = await member.must("POST", "/api/attachments?name=shared.txt", secret("member"));
    const body = turnBody(secret("member"));
    await member.must("POST", "/api/chat", {
      ...body,
      message: { ...body.message, parts: [...body.message.parts, part] },
    });
    const { share } = await member.must("PUT", `/api/conversations/${body.id}/share`);
    const spare = await member.chat(secret("self"));
    return { chatId: body.id, id: share.id, file: part.url.split("/").at(-1), spareId: spare.id };
  },
  routes: {
    "GET /api/conversations/[id]/share": { allow: "self", request: ofChat },
    "PUT /api/conversations/[id]/share": { allow: "self", request: ofChat },
    "DELETE /api/conversations/[id]/share": {
      allow: "self",
      request: (_, { spareId }) => ({ params: { id: spareId } }),
    },
    "GET /api/shared-chats": { allow: "member" },
    "GET /api/shared-chats/[id]": { allow: "member", request: ofShare },
    "GET /api/shared-chats/[id]/files/[file]": {
      allow: "member",
      request: (_, { id, file }) => ({ params: { id, file } }),
    },
  },
  pages: { "/shared/[id]": { allow: "member", request: ofShare }, "/settings/shared": { allow: "member" } },
  tables: { shared_chats: { read: "self" } },
  functions: {
    get_chat_sharing: { actor: "self", args: (_, { chatId }) => ({ p_id: chatId }) },
    share_chat: { actor: "self", args: (_, { chatId }) => ({ p_id: chatId }) },
    unshare_chat: { actor: "self", args: (_, { spareId }) => ({ p_id: spareId }) },
    list_shared_chats: { actor: "member" },
    read_shared_chat: { actor: "member", args: (_, { id }) => ({ p_id: id, p_limit: 10, p_bytes: 1000 }) },
    get_shared_file: { actor: "member", args: (_, { id, file }) => ({ p_id: id, p_file_id: file }) },
  },
});
