import type { ApiContext } from "@/lib/core/api-tokens/check-api-caller";
import { type AppError, fieldError } from "@/lib/core/infra/errors";
import { findModelsNamed, listModelChoices, type Use } from "@/lib/gateway/models/list-model-choices";
import { requestedModelSchema } from "@/lib/gateway/providers/schema";
import type { ApiModel } from "./schema";

const noSuchModel = (): AppError =>
  fieldError("model", "There is no such model. GET /v1/models lists them.", "model_not_allowed");

/** The model picker's entries, under the tenant's name. */
export async function listApiModels({ tenant, memberId, workspaceId }: ApiContext): Promise<ApiModel[]> {
  const { models } = await listModelChoices({ tenant, member: { id: memberId } }, workspaceId);
  // A date of release would hint at what a display name hides.
  return models.map(({ id }) => ({ id, object: "model", created: 0, owned_by: tenant.brand.name }));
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

export async function findApiModel(context: ApiContext, asked: string): Promise<ApiModel> {
  const id = await resolveModel(context, asked, "chat");
  const model = (await listApiModels(context)).find((listed) => listed.id === id);
  if (!model) throw noSuchModel();
  return model;
}
