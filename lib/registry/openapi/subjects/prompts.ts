import type { Subject } from "../subject";

export const prompts: Subject = {
  title: "Prompts",
  summary: "Publish, test and roll back system prompts and assistants' instructions.",
  description: `
    A model is sent the prompt for all workspaces, then its workspace's, and then its assistant's instructions. Each
    has its own versions and test cases. The routes work on the first, unless you add a \`workspaceId\` or an
    \`assistantId\`: in the query of a \`GET\`, and otherwise in the body.

    A prompt may use \`{{brand}}\`, \`{{assistant}}\`, \`{{member}}\`, \`{{workspace}}\` and \`{{date}}\`. Any other
    name is refused. Write \`\\{{name}}\` to keep the braces as text.

    ## Checks

    A test case is a message and checks on the reply. It passes when all of them hold.

    | Type | Holds when |
    | --- | --- |
    | \`contains\` | The reply has the text, in upper or lower case |
    | \`not_contains\` | It does not |
    | \`pattern\` | An RE2 pattern matches somewhere. \`(?i)\` ignores case, and there is no lookaround or backreference |
    | \`json\` | The whole reply is JSON, with no code fence |
    | \`rubric\` | The default model, asked in a second call, finds that the reply meets the text |
    | \`source\` | The model was given a passage of the source with this whole title or this address |
    | \`calls\` | The model calls the tool of this name, with values that the tool takes |
    | \`not_calls\` | It does not call that tool |

    A tool is named as its server names it. A case is an error if it names a source or a tool that the assistant does
    not have, so a misspelt \`not_calls\` never passes.

    ## Runs

    A run asks each case under the draft and under the live version. A case that ends in an error under the draft
    blocks it. So does a case that fails under the draft, unless it fails under the live version too.

    A run of the prompt for all workspaces also has the cases of every workspace and assistant. A run of a workspace's
    prompt also has those of its own assistants and the agency's. Each of those has its own **set** of cases. A run
    can hold 2,000 such sets, with 25,000 cases and 20 MB in all. A larger run is refused, and publishing needs an
    \`overrideReason\`.`,
  fields: {
    version: "The version's number. 0 is no prompt.",
    commit: "The Git commit that it came from.",
    dirty: "Whether the folder differed from that commit.",
    checks: "All of [these checks](/api/docs/prompts#checks) must hold.",
    "cases.input": "The message that the model is sent.",
    isCurrent: `
      False once something that the run used has changed: a case, a live text, a model, a knowledge base or a tool. Only
      a current run lets its text be published.`,
  },
  operations: {
    "GET /api/admin/prompt": { summary: "Get the live prompt" },
    "PUT /api/admin/prompt": {
      summary: "Publish a prompt",
      description: `
        This makes a version, which applies from the next message. Once there are test cases, it needs a finished,
        current run of this very text. The latest such run decides.`,
      input: {
        baseVersion: "The version that you began from. It is a 409 if another is live.",
        overrideReason: "Publishes although the test cases block it. The reason goes into the audit log.",
      },
      errors: ["conflict", "eval_required", "eval_failed"],
      example: { prompt: "You are {{assistant}}. Answer briefly.", note: "Shorter replies" },
    },
    "GET /api/admin/prompt/versions": {
      summary: "List versions",
      input: { before: "Only versions with a lower number, for the next page." },
    },
    "POST /api/admin/prompt/rollback": {
      summary: "Roll back",
      description: "This makes an earlier version live again. Nothing blocks it.",
    },
    "GET /api/admin/prompt/scopes": { summary: "List what can have a prompt" },
    "POST /api/admin/prompt/playground": {
      summary: "Chat with a draft",
      description: `
        The call is metered, and stores no chat. An admin can make 30 a minute. With \`assistantId\`, any of the
        assistant's fields that you send stands in for what is saved.

        Tools that run freely really run, unless the caller uses an API token. A tool that asks first is shown and not
        run, and the reply ends there.`,
    },
    "GET /api/admin/prompt/cases": { summary: "Get the test cases" },
    "PUT /api/admin/prompt/cases": {
      summary: "Replace the test cases",
      input: { baseRevision: "The `revision` that you began from. It is a 409 if the cases have changed since." },
      errors: ["conflict"],
      example: {
        cases: [
          {
            name: "Refund period",
            input: "How long does a refund take?",
            checks: [{ type: "contains", value: "14 days" }],
          },
        ],
      },
    },
    "POST /api/admin/prompt/runs": {
      summary: "Start a run",
      description: "The run goes on in the background, and is metered to the caller. An agency can have three at once.",
      input: {
        prompt: "The draft to test.",
        cases: "Cases to use in place of the saved ones. They are not saved.",
        affectedSets: "The same for the other sets that the run covers.",
      },
      errors: ["conflict"],
    },
    "GET /api/admin/prompt/runs/{id}": {
      summary: "Get a run",
      description: "The last 20 runs of a prompt are kept.",
    },
    "POST /api/admin/prompt/runs/{id}/stop": { summary: "Stop a run" },
  },
};
