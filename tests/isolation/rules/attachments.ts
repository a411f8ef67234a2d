import { randomUUID } from "node:crypto";
import sharp from "sharp";
import { turnBody } from "@/tests/support/client";
import { defineRules } from "../define-rules";

export default defineRules({
  async seed(site) {
    const { part } = await site.member.must("POST", "/api/attachments?name=notes.txt", site.secret("self"));
    const tall = sharp({ create: { width: 50, height: 2100, channels: 3, background: "teal" } });
    const sliced = await site.member.must("POST", "/api/attachments", await tall.png().toBuffer());
    const body = turnBody("Read this.");
    await site.member.must("POST", "/api/chat", { ...body, message: { ...body.message, parts: [part, sliced.part] } });
    return { id: part.url.split("/").at(-1) as string, slicedId: sliced.part.url.split("/").at(-1) as string };
  },
  routes: {
    "POST /api/attachments": { allow: "member", request: () => ({ body: "Some text" }) },
    "GET /api/attachments/[id]": { allow: "self", request: (_, { id }) => ({ params: { id } }) },
  },
  tables: {
    attachment_views: { read: "nobody" },
    attachments: { read: "nobody" },
    conversation_attachments: { read: "nobody" },
  },
  functions: {
    insert_attachment: {
      actor: "member",
      args: () => ({ p_id: randomUUID(), p_name: "a.txt", p_media_type: "text/plain", p_content_base64: "YQ==" }),
    },
    get_attachments: { actor: "self", args: (_, { id }) => ({ p_ids: [id] }) },
    insert_attachment_view: {
      actor: "self",
      args: (_, { slicedId }) => ({
        p_id: slicedId,
        p_position: 2,
        p_media_type: "image/png",
        p_content_base64: "YQ==",
      }),
    },
    get_attachment_views: { actor: "self", args: (_, { slicedId }) => ({ p_id: slicedId, p_limit: 2 }) },
    delete_unsent_attachments: { actor: "deployment" },
    sweep_attachments: { actor: "deployment" },
  },
});
