import type { Subject } from "../subject";

export const chat: Subject = {
  title: "Chat",
  summary: "Send a message, and read the reply as it is written.",
  description: `
    A reply is written on the server whether or not anyone is listening, so hanging up does not stop it. The server
    keeps the history: a request holds only the new message. A member can send 60 messages a minute, unless the
    operator has set another rate.

    ## The stream

    A reply comes as the AI SDK's UI message stream. That is server-sent events, each with one JSON chunk, and then
    \`[DONE]\`. The reply is stored before its stream ends. Ignore any type of chunk or part that you do not know.

    | Chunk | Meaning |
    | --- | --- |
    | \`start\` | The reply begins, with its \`messageId\` |
    | \`text-delta\`, \`reasoning-delta\` | More of the text, or of the model's thinking, in \`delta\` |
    | \`source-document\`, \`source-url\` | A passage that the text cites |
    | \`tool-…\` | A call of a tool, its request for approval, or its result |
    | \`error\` | The provider failed. Any text so far is kept |
    | \`finish\` | The reply has ended |

    A stored reply has the same content as \`parts\`, with a \`step-start\` between any two calls to the model.

    ## Citations

    An assistant with knowledge cites a passage by its number, as in \`[1]\`. The reply gets one part for each passage
    that it cites: \`source-url\` for a web page, and \`source-document\` for anything else. The number, the passage
    and its page are in \`providerMetadata.citation\`.

    The part is sent as soon as its marker is complete, so a reply that is stopped keeps its sources. Past a reply's
    first 32,000 characters, new sources are sent at its end.

    ## Tools and approvals

    A call of a tool is a \`dynamic-tool\` part, whose \`output\` is always text. If the tool asks first, the stream
    sends \`tool-approval-request\` and ends with the reason \`tool-calls\`. The stored reply then has the status
    \`complete\`, and the call has the state \`approval-requested\`. [Answer it](/api/docs/chat#postChatByIdApprovals)
    to get the rest.

    A tool never runs twice. A reply that is tried again begins with the old one's calls and results. Regenerating a
    finished reply starts afresh, so its tools may run again.

    ## With useChat

    The AI SDK's hook needs a UUID as the chat's id, and a body that holds only the last message. This transport also
    sends the answer that \`addToolApprovalResponse\` records.

    \`\`\`ts
    const findAnswered = (messages: UIMessage[]) =>
      messages.at(-1)?.parts.filter(isToolUIPart)
        .find(({ state }) => state === "approval-responded")?.approval;

    const transport = new DefaultChatTransport({
      prepareSendMessagesRequest({ id, messages, trigger, api }) {
        const answered = findAnswered(messages);
        if (answered) {
          const body = { approvalId: answered.id, approved: answered.approved };
          return { api: \`\${api}/\${id}/approvals\`, body };
        }
        const parentId = messages.at(-2)?.id ?? null;
        return { body: { id, trigger, parentId, message: messages.at(-1) } };
      },
    });

    const chat = useChat({
      id,
      transport,
      sendAutomaticallyWhen: ({ messages }) => !!findAnswered(messages),
    });
    \`\`\`

    \`resumeStream\` joins a reply that is under way. The hook's \`stop\` only stops listening, so also [stop the
    reply](/api/docs/chat#postChatByIdStop).`,
  fields: {
    capabilities: "What the model can do, as far as that is known.",
  },
  operations: {
    "POST /api/chat": {
      summary: "Send a message",
      description: `
        A 200 means that the message is stored. After a 4xx it is not, unless it is [from a
        visitor](/api/docs/visitors#chatting-as-a-visitor).

        Sending a message again is safe. It gives the same reply, or a new one if the last did not finish. The same id
        with other content is a 409.

        A header such as \`Time-Zone: Australia/Sydney\` sets the date that the system prompt is given. Without it, the
        date is the one in UTC.`,
      input: {
        id: "The conversation's id, which you choose. A new one begins a conversation.",
        message: "The new message, in the form of the AI SDK's `UIMessage`.",
        "message.id": "An id of your choosing, by which a repeat is recognised.",
        "message.parts": "Text of up to 200,000 characters, and up to 10 files.",
        "message.parts.url": "The address from an upload's `part`, or a `data:` URL. A remote address is refused.",
        model: "An id from `GET /api/models`. It is ignored if the assistant has a model of its own.",
        parentId: `
          The reply that the message follows, or null for the start. Name an earlier reply to edit the message after
          it, which adds a version and loses nothing.`,
        append: `
          Puts the message after whatever has followed \`parentId\` since. The stream's last metadata names that reply
          in \`follows\`.`,
        trigger: "`regenerate-message` asks for another reply to a message that has one.",
        workspaceId: `
          By default it is the client of the assistant, or else the member's current workspace. A conversation stays
          where it began.`,
        assistantId: `
          Send it with the first message. A conversation keeps its assistant: naming another is a 409, and so is a
          message after the assistant was deleted.`,
        pageUrl: "For a visitor, the page that they are on.",
      },
      errors: [
        "no_provider_key",
        "budget_exceeded",
        "allowance_exhausted",
        "cap_reached",
        "model_unpriced",
        "model_not_allowed",
        "conflict",
        "rate_limited",
      ],
      example: { id: "<a new UUID>", message: { id: "1", role: "user", parts: [{ type: "text", text: "Hello" }] } },
    },
    "GET /api/chat/{id}/stream": {
      summary: "Join a reply",
      description: "The reply under way, from its start. The answer is a 204 if there is none.",
      input: { id: "The conversation's id." },
    },
    "POST /api/chat/{id}/stop": {
      summary: "Stop a reply",
      description: `
        This ends the provider's call, and answers once the text so far is stored. Tools that are running are
        cancelled, and their outcome is unknown.`,
      input: { id: "The conversation's id." },
      output: { stopped: "Whether a reply was under way." },
    },
    "POST /api/chat/{id}/approvals": {
      summary: "Answer a tool's request",
      description: `
        The answer is the rest of the reply: a \`start\` chunk with the same id, and then only what is new. What runs
        is the call as the server stored it. With several requests in one step, the model goes on once all are
        answered.

        The same answer sent twice joins the first one's stream. The opposite answer, or one that comes too late, is a
        409. A call that was answered in an earlier turn is a 404.`,
      input: {
        id: "The conversation's id.",
        approvalId: "From the `tool-approval-request` chunk, or the part's `approval.id`.",
        approved: "False tells the model that the person said no.",
      },
      errors: ["conflict"],
    },
    "POST /api/attachments": {
      summary: "Upload an attachment",
      description: `
        The file is read at once, so one that cannot be read is refused before it joins a chat. Its kind is told from
        its bytes. It may be a PDF, DOCX, ODT, RTF, XLSX, PPTX, HTML, mail or text file, or a picture. A document may
        hold 400,000 characters.

        A member can keep 1 GB of attachments. One that is never sent is deleted after a day. A member
        can upload 60 files a minute.`,
      input: {
        name: "The file's name.",
        encoding: "The code page of a text file, if the guess was wrong.",
      },
      output: {
        part: "Put this among a message's `parts`.",
        note: "What was left out, or may have been misread.",
        guess: "For a text file in a legacy code page: the guess, and a line as it was read.",
      },
      errors: ["conflict", "rate_limited"],
    },
    "GET /api/attachments/{id}": {
      summary: "Get an attachment",
      description: "This is what the model gets of the file, and not the file itself.",
    },
    "POST /api/dictation": {
      summary: "Turn a short recording into text",
      description: `
        It needs a key of OpenAI, Groq or Mistral, and is metered as a transcription. The sound is not stored. A member
        can send 20 recordings a minute.`,
      errors: ["no_provider_key", "budget_exceeded", "rate_limited"],
    },
    "GET /api/models": {
      summary: "List the models on offer",
      description: "Someone who may see only the assistant gets `model/assistant`, which stands for the default model.",
      output: {
        "models.id": "`provider/model`, or such as `model/acme-fast` for one that has a display name.",
        defaultModel: "The model that answers if a message names none.",
      },
    },
    "GET /api/assistants": {
      summary: "List the assistants on offer",
      description: `
        Up to 1,000 that the caller may use on this site. Those of their current workspace come first, then the
        agency's, and then other clients'.`,
      input: { workspaceId: "Only those that answer in this workspace." },
    },
    "GET /api/assistants/{id}/picture": { summary: "Get an assistant's picture" },
    "GET /api/assistants/{id}/sources/{source}/file": {
      summary: "Get a cited file",
      description: `
        This serves the source's current file to a member who may use the assistant, if the assistant has that source's
        base and does not hide its sources. Anyone else gets a 404.`,
    },
  },
};
