import { defineRules } from "../define-rules";

export default defineRules({
  seed: async (site) => ({ id: (await site.member.chat(site.secret("self"))).id }),
  functions: { claim_conversation_title: { actor: "self", args: (_, { id }) => ({ p_id: id }) } },
});
