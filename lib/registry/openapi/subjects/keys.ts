import type { Subject } from "../subject";

export const keys: Subject = {
  title: "Provider keys",
  summary: "Add and check the keys that pay for models.",
  description: `
    A key is encrypted when it is saved, and no route gives it back. For each provider, the first of these that has an
    active key pays: the member, the workspace, the agency, and the operator. If that key fails, the call does not
    move on to the next payer's key.

    The agency, each workspace and each member can have 200 keys. A member can check 60 a minute.`,
  fields: {
    key: `
      Spaces, quotes and a leading \`NAME=\` are taken off. An abbreviated key, an admin key and an OAuth token are
      refused.`,
    apiKey: `
      Spaces, quotes and a leading \`NAME=\` are taken off. An abbreviated key, an admin key and an OAuth token are
      refused.`,
    validate: "Checks the key before it is saved. Azure's are checked by default.",
    force: "Saves the key although its prefix is unexpected or its check fails.",
    baseUrl: `
      For \`openai-compatible\`, which only admins can add. It must be public and use https, and cannot be edited. A
      bare host gets \`/v1\`.`,
    endpoint: "For Azure, the resource's name or URL.",
    deployments: "For Azure, the names of its deployments.",
    region: "For Bedrock, which takes a Bedrock API key and not an IAM access key.",
    anthropicWorkspaceId: "For an Anthropic key that is not tied to a workspace.",
    "config.workspaceId": "The workspace at Anthropic.",
    isActive: "A key that is not active is kept, and pays for nothing.",
    status: `
      What its last check or call showed. A key that is only rate limited is \`valid\`, and a \`restricted\` one is
      known to the provider but may not chat.`,
  },
  operations: {
    "POST /api/admin/api-keys": {
      summary: "Add a shared key",
      description: "On the root domain, these are the operator's keys, which pay for agencies that have none.",
      input: { workspaceId: "Ties the key to one workspace." },
      errors: ["key_prefix_mismatch", "key_rejected", "conflict"],
      example: { provider: "openai", key: "<key>", validate: true },
    },
    "GET /api/admin/api-keys": { summary: "List shared keys" },
    "PATCH /api/admin/api-keys/{id}": { summary: "Rename or switch off a shared key" },
    "DELETE /api/admin/api-keys/{id}": { summary: "Delete a shared key" },
    "POST /api/admin/api-keys/{id}/validate": {
      summary: "Check a shared key",
      description: `
        A check lists the key's models, and asks a cheap one for up to 16 tokens. It is metered, but no budget refuses
        it.`,
    },
    "GET /api/admin/payers": { summary: "See which key would pay" },
    "PUT /api/admin/key-policy": {
      summary: "Allow or forbid personal keys",
      description: "Forbidden keys are kept, and pay for nothing.",
    },
    "POST /api/admin/key-links": {
      summary: "Make a key link",
      description: "With the link, a client adds one key to one workspace, and needs no account. It lasts 7 days.",
    },
    "GET /api/admin/key-links": { summary: "List key links" },
    "DELETE /api/admin/key-links/{id}": { summary: "Withdraw a key link" },
    "POST /api/key-links/redeem": {
      summary: "Add a key by a link",
      input: { token: "The token in the link." },
      errors: ["key_prefix_mismatch", "key_rejected", "link_expired"],
    },
    "POST /api/api-keys": {
      summary: "Add a personal key",
      errors: ["key_prefix_mismatch", "key_rejected", "conflict"],
    },
    "GET /api/api-keys": { summary: "List your keys" },
    "PATCH /api/api-keys/{id}": { summary: "Rename or switch off your key" },
    "DELETE /api/api-keys/{id}": { summary: "Delete your key" },
    "POST /api/api-keys/{id}/validate": { summary: "Check your key" },
    "GET /api/provider-keys": {
      summary: "List your key for each provider",
      description: "For each provider, this is the one of the caller's keys that would pay.",
    },
    "PUT /api/provider-keys/{provider}": {
      summary: "Set your key for a provider",
      description: 'This replaces the key that is named "Default".',
      errors: ["key_prefix_mismatch", "key_rejected"],
    },
    "DELETE /api/provider-keys/{provider}": {
      summary: "Delete your key for a provider",
      description: "This deletes the one that the list shows.",
    },
    "POST /api/provider-keys/{provider}/validate": { summary: "Check your key for a provider" },
  },
};
