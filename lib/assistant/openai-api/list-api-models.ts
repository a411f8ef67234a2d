import type { ApiContext } from "@/lib/core/api-tokens/check-api-caller";
import { type AppError, fieldError } from "@/lib/core/infra/errors";
import { listModelChoices } from "@/lib/gateway/models/list-model-choices";
import type { ApiModel } from "./schema";

export const noSuchModel = (): AppError =>
  fieldError("model", "There is no such model. GET /v1/models lists them.", "model_not_allowed");

/** The model picker's entries, under the tenant's name. */
export async function listApiModels({ tenant, memberId, workspaceId }: ApiContext): Promise<ApiModel[]> {
  const { models } = await listModelChoices({ tenant, member: { id: memberId } }, workspaceId);
  // A date of release would hint at what a display name hides.
  return models.map(({ id }) => ({ id, object: "model", created: 0, owned_by: tenant.brand.name }));
}

export async function findApiModel(context: ApiContext, id: string): Promise<ApiModel> {
  const model = (await listApiModels(context)).find((listed) => listed.id === id);
  if (!model) throw noSuchModel();
  return model;
}
