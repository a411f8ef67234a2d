import type { Subject } from "../subject";

export const models: Subject = {
  title: "Models and prices",
  summary: "Choose which models are offered, under what names, and what they cost.",
  fields: {
    model: "Its real name, as `provider/model`.",
    displayName: 'Members know a model named "Acme Fast" only as `model/acme-fast`, and its real name is refused.',
    tasks: "The model for each task. The one for `chat` is the default model.",
    input: "In US dollars for a million tokens.",
    output: "In US dollars for a million tokens.",
    cachedInput: "In US dollars for a million tokens. Without it, the price of input applies.",
    cacheWrite: "In US dollars for a million tokens. Without it, the price of input applies.",
    "price.reasoning": "In US dollars for a million tokens. Without it, the price of output applies.",
    audioHour: "In US dollars for an hour of sound.",
  },
  operations: {
    "GET /api/admin/models/available": { summary: "List every model that the keys reach" },
    "GET /api/admin/models": { summary: "Get the model settings" },
    "PATCH /api/admin/models": {
      summary: "Change the model settings",
      input: {
        allowed: `
          The models that members may use, embedding models included. A model on the operator's keys must also be on the
          operator's list.`,
      },
      example: { allowed: [{ model: "openai/gpt-4o", displayName: "Acme Fast" }] },
    },
    "GET /api/admin/fallbacks": { summary: "Get the fallbacks" },
    "PUT /api/admin/fallbacks": {
      summary: "Set the fallbacks",
      description: "If a model fails before its first token, the next of these answers, on its own key.",
      input: { models: "In the order in which they are tried." },
    },
    "GET /api/admin/prices": {
      summary: "List prices",
      description: `
        A call's price is the agency's own if one of its keys paid, or else the operator's, or else the vendor's list
        price.`,
    },
    "PUT /api/admin/prices": {
      summary: "Set a price",
      description: "It applies to calls from now on.",
    },
    "DELETE /api/admin/prices": { summary: "Remove a price" },
  },
};
