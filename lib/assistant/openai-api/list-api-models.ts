import { listOfferedAssistants } from "@/lib/assistant/assistants/offer-assistants";
import type { ApiContext } from "@/lib/core/api-tokens/check-api-caller";
import { type AppError, fieldError } from "@/lib/core/infra/errors";
import { findModelsNamed, listModelChoices, type Use } from "@/lib/gateway/models/list-model-choices";
import { requestedModelSchema } from "@/lib/gateway/providers/schema";
import type { ApiModel } from "./schema";

const noSuchModel = (): AppError =>
  fieldError("model", "There is no such model. GET /v1/models lists them.", "model_not_allowed");

const ASSISTANT_PREFIX = "assistant/";

export const nameAssistantModel = (id: string): string => ASSISTANT_PREFIX + id;

/** The model picker's entries and then the assistants, under the tenant's name. */
export async function listApiModels({ tenant, memberId, workspaceId }: ApiContext): Promise<ApiModel[]> {
  const asker = { tenant, member: { id: memberId } };
  const [{ models }, assistants] = await Promise.all([
    listModelChoices(asker, workspaceId),
    listOfferedAssistants(asker, workspaceId),
  ]);
  const entries = [
    ...models.map(({ id }) => ({ id })),
    ...assistants.map(({ id, name }) => ({ id: nameAssistantModel(id), name })),
  ];
  // A date of release would hint at what a display name hides.
  return entries.map((entry) => ({ ...entry, object: "model", created: 0, owned_by: tenant.brand.name }));
}

/** A model's id, from that id or from a bare name such as `gpt-4o`, which is what clients send by default. */
export async function resolveModel(
  { tenant, memberId, workspaceId }: ApiContext,
  asked: string,
  use: Use,
): Promise<string> {
  const id = requestedModelSchema.safeParse(asked).data;
  if (id) return id;
  const [only, ...others] = await findModelsNamed({ tenant, member: { id: memberId } }, workspaceId, asked.trim(), use);
  if (!only) throw noSuchModel();
  if (others.length === 0) return only;
  throw fieldError(
    "model",
    `More than one model has this name. Ask for one of ${[only, ...others].join(", ")}.`,
    "model_not_allowed",
  );
}

/** What a request's `model` names: a model, an assistant or, if it is left out, neither. */
export async function resolveAnswerer(
  context: ApiContext,
  asked: string | null | undefined,
): Promise<{ model?: string; assistantId?: string }> {
  if (!asked) return {};
  const name = asked.trim().toLowerCase();
  if (!name.startsWith(ASSISTANT_PREFIX)) return { model: await resolveModel(context, asked, "chat") };
  const { tenant, memberId, workspaceId } = context;
  const offered = await listOfferedAssistants({ tenant, member: { id: memberId } }, workspaceId);
  const assistant = offered.find(({ id }) => nameAssistantModel(id) === name);
  if (!assistant) throw noSuchModel();
  return { assistantId: assistant.id };
}

export async function findApiModel(context: ApiContext, asked: string): Promise<ApiModel> {
  const answerer = await resolveAnswerer(context, asked);
  const id = answerer.assistantId ? nameAssistantModel(answerer.assistantId) : answerer.model;
  const model = (await listApiModels(context)).find((listed) => listed.id === id);
  if (!model) throw noSuchModel();
  return model;
}
