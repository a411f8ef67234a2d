import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction, unwrap } from "@/lib/core/infra/database";
import {
  type AcceptedDocument,
  type LegalDocument,
  type LegalDraft,
  type LegalKind,
  type LegalVersions,
  legalDocumentSchema,
  type PublishedVersion,
} from "./schema";

/** The current version of each. */
export async function listLegalDocuments(): Promise<LegalDocument[]> {
  return legalDocumentSchema.array().parse(await callFunction("list_legal_documents", {}));
}

export async function listAcceptedDocuments({ db }: MemberContext): Promise<AcceptedDocument[]> {
  const [documents, acceptances] = await Promise.all([
    listLegalDocuments(),
    unwrap(db.from("legal_acceptances").select("*")),
  ]);
  return documents.map((document) => {
    const row = acceptances.find(({ kind, version }) => kind === document.kind && version === document.version);
    return {
      ...document,
      acceptance: row ? { by: row.accepted_by, at: new Date(row.accepted_at).toISOString() } : null,
    };
  });
}

/** Whether this member is the one who should be asked to accept a current version. */
export async function hasTermsToAccept(context: MemberContext): Promise<boolean> {
  if (context.tenant.isRoot || context.member.role !== "owner") return false;
  return (await listAcceptedDocuments(context)).some(({ acceptance }) => !acceptance);
}

export async function acceptLegalDocuments(context: MemberContext, versions: LegalVersions): Promise<void> {
  await callFunction("accept_legal_documents", { ...asActor(context), p_versions: versions });
}

export async function publishLegalDocument(
  { member }: MemberContext,
  kind: LegalKind,
  draft: LegalDraft,
): Promise<PublishedVersion> {
  const args = { p_actor_id: member.id, p_kind: kind, p_body: draft.body, p_is_reviewed: draft.isReviewed };
  return { version: await callFunction("publish_legal_document", args) };
}
