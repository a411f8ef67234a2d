import type { Subject } from "../subject";

export const summaries: Subject = {
  title: "Summaries",
  summary: "Summarise a video, a recording, a text, a chat or other summaries.",
  description: `
    A summary belongs to a workspace, and a chat or summary that it is made from must be in the same one. The
    workspace's members and all admins read it, and its author and admins change it. Calls use chat's keys, fallbacks
    and budgets, but not the system prompt.

    If the plan lacks this feature, what exists can still be read, edited and deleted, but nothing can be added.`,
  fields: {
    workspaceId: "Its workspace. A request that names none uses the caller's current one.",
    isCutShort: "The model reached its limit on output, or the host its limit on time.",
    focus: "What the summary should attend to.",
  },
  operations: {
    "POST /api/summaries": {
      summary: "Make a summary",
      description: `
        With no \`source\`, or with \`written\`, the text is stored as it is and no model is called. A summary is
        stored even if you disconnect. If the model fails, nothing is stored and the answer is a 503, or a 400 if the
        source is too long for it or it declines.

        A member can have a model make 10 a minute, and a workspace can hold 5,000.`,
      input: {
        conversationId: "One of the caller's chats. The branch on show is read, without its attachments.",
        frames: "Still frames, which are not stored. They are thinned and shrunk for each model that is tried.",
      },
      errors: ["feature_not_in_plan", "conflict", "unavailable"],
      example: { source: "text", text: "The rocket launched in 2021. It carried a telescope." },
    },
    "GET /api/summaries": {
      summary: "List summaries",
      description: "The newest come first.",
      input: { search: "Every word must occur in the title or the text. Words in quotes must occur together." },
    },
    "GET /api/summaries/{id}": { summary: "Get a summary" },
    "PATCH /api/summaries/{id}": {
      summary: "Change a summary",
      errors: ["conflict"],
    },
    "DELETE /api/summaries/{id}": {
      summary: "Delete a summary",
      description: "Its claims go with it.",
    },
    "GET /api/summaries/sampling": {
      summary: "Ask which frames a model wants",
      output: { sampling: "Null for a model that cannot see." },
    },
    "POST /api/summaries/transcribe": {
      summary: "Transcribe a recording",
      description: `
        An MP3, M4A, WAV, FLAC, Ogg or WebM file, which is not stored. It needs a key of OpenAI, Groq or
        Mistral, and tries them in the order in which [keys pay](/api/docs/keys). If one fails or a budget refuses it,
        the next is tried. A member can send 10 recordings a minute.`,
      errors: ["no_provider_key", "feature_not_in_plan"],
    },
  },
};
