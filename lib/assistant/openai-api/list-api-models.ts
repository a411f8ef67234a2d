import { listOfferedAssistants } from "@/lib/assistant/assistants/offer-assistants";
import type { ApiContext } from "@/lib/core/api-tokens/check-api-caller";
import { AppError, fieldError } from "@/lib/core/infra/errors";
import { idSchema } from "@/lib/core/text/schema";
import { type Route, routeCall } from "@/lib/gateway/generation/route-call";
import { findModelsNamed, listModelChoices, type Use } from "@/lib/gateway/models/list-model-choices";
import { requestedModelSchema } from "@/lib/gateway/providers/schema";
import type { ApiModel } from "./schema";

const ASSISTANT_PREFIX = "assistant/";
const TOKEN_HINT = " A client's assistant needs a token that was made for that client's workspace.";

const noSuchModel = (hint = ""): AppError =>
  fieldError("model", `There is no such model. GET /v1/models lists them.${hint}`, "model_not_allowed");

/** A token may have been handed to one client, so even an admin's reaches no other's assistants. A session does. */
const confine = ({ isToken, workspaceId }: ApiContext): string | undefined => (isToken ? workspaceId : undefined);

export const nameAssistantModel = (id: string): string => ASSISTANT_PREFIX + id;

/** The model picker's entries and then the assistants, under the tenant's name. */
export async function listApiModels(context: ApiContext): Promise<ApiModel[]> {
  const { tenant, memberId, workspaceId } = context;
  const asker = { tenant, member: { id: memberId } };
  const [{ models }, assistants] = await Promise.all([
    listModelChoices(asker, workspaceId),
    listOfferedAssistants(asker, confine(context)),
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

/** The id of the assistant that a model's name stands for, if it has the form of one. */
function readAssistantId(asked: string): string | undefined {
  const name = asked.trim().toLowerCase();
  if (!name.startsWith(ASSISTANT_PREFIX)) return undefined;
  const id = idSchema.safeParse(name.slice(ASSISTANT_PREFIX.length)).data;
  if (!id) throw noSuchModel();
  return id;
}

/** Routes a request to the model or the assistant that it names, or else to the default. `model` is the model's id. */
export async function routeRequest(
  context: ApiContext,
  asked: string | null | undefined,
): Promise<{ route: Route; model?: string }> {
  const { tenant, memberId, workspaceId, isToken } = context;
  const caller = { tenantId: tenant.id, memberId };
  const assistantId = asked ? readAssistantId(asked) : undefined;
  if (!assistantId) {
    const model = asked ? await resolveModel(context, asked, "chat") : undefined;
    return { route: await routeCall({ ...caller, workspaceId, model }), model };
  }
  try {
    return { route: await routeCall({ ...caller, workspaceId: confine(context), assistantId }) };
  } catch (error) {
    throw AppError.is(error, "not_found") ? noSuchModel(isToken ? TOKEN_HINT : "") : error;
  }
}

export async function findApiModel(context: ApiContext, asked: string): Promise<ApiModel> {
  const assistantId = readAssistantId(asked);
  const id = assistantId ? nameAssistantModel(assistantId) : await resolveModel(context, asked, "chat");
  const model = (await listApiModels(context)).find((listed) => listed.id === id);
  if (!model) throw noSuchModel();
  return model;
}
