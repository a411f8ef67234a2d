import { makeWav } from "@/tests/support/media";
import { defineRules } from "../define-rules";

export default defineRules({
  routes: {
    "POST /api/dictation": {
      allow: "member",
      request: ({ workspaceId }) => ({ query: `workspaceId=${workspaceId}`, body: makeWav(0.01) }),
    },
  },
  functions: {
    route_dictation: {
      actor: "member",
      args: ({ workspaceId }) => ({
        p_workspace_id: workspaceId,
        p_environment: {},
        p_models: ["openai/gpt-transcribe"],
      }),
    },
  },
});
