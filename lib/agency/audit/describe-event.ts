import { capitalize } from "@/lib/core/text/schema";

/** Each reads on from the actor. `{}` is the entry's subject. */
const SENTENCES: Record<string, string> = {
  "agency.created": "created the agency {}",
  "agency.erased": "erased the agency {}",
  "agency.invited": "invited {} to create an agency",
  "agency.plan_changed": "changed the plan of {}",
  "agency.restored": "restored the agency {}",
  "agency.signup_changed": "set agency sign-up to {}",
  "agency.suspended": "suspended the agency {}",
  "brand.changed": "changed the brand: {}",
  "budget.removed": "removed the budget for {}",
  "budget.set": "set the budget for {}",
  "domain.added": "added the domain {}",
  "domain.expired": "dropped the unverified domain {}",
  "domain.lost": "stopped serving {}, whose proof of ownership is gone",
  "domain.made_primary": "made {} the primary domain",
  "domain.removed": "removed the domain {}",
  "domain.verified": "verified the domain {}",
  "feature.disabled": "switched off {}",
  "feature.enabled": "switched on {}",
  "key.added": "added a key: {}",
  "key.deleted": "deleted a key: {}",
  "key.disabled": "turned off a key: {}",
  "key.enabled": "turned on a key: {}",
  "key.link_created": "made a link for adding a key to {}",
  "key.policy_changed": "changed the key policy: {}",
  "key.renamed": "renamed a key: {}",
  "legal.accepted": "accepted a legal document: {}",
  "legal.published": "published a legal document: {}",
  "markup.set": "set the markup for {}",
  "member.invitation_revoked": "revoked the invitation of {}",
  "member.invited": "invited {}",
  "member.joined": "created the account {}",
  "member.left": "deleted their account",
  "member.password_changed": "changed their password",
  "member.password_reset": "reset their password",
  "member.removed": "removed {}",
  "member.renamed": "changed their name",
  "member.role_changed": "changed the role of {}",
  "member.signed_up": "signed up with an address at an allowed domain",
  "member.signup_changed": "set the domains that may sign up to {}",
  "models.changed": "changed the settings for {}",
  "price.removed": "removed the price of {}",
  "price.set": "set the price of {}",
  "plan.changed": "changed the plan to {}",
  "prompt.cases_changed": "changed the golden set: {}",
  "prompt.overridden": "overrode the golden set to publish {}",
  "plan.deleted": "deleted the plan {}",
  "plan.saved": "saved the plan {}",
  "prompt.published": "published the system prompt, {}",
  "prompt.rolled_back": "rolled the system prompt back to {}",
  "token.created": "made the API token {}",
  "token.revoked": "revoked the API token {}",
  "retention.removed": "turned off the deletion of idle chats",
  "retention.set": "set idle chats to be deleted after {}",
  "summary.deleted": "deleted the summary {}",
  "tenant.exported": "exported this site's data",
  "tenant.restored": "restored this site",
  "tenant.suspended": "suspended this site: {}",
  "workspace.created": "created the workspace {}",
  "workspace.deleted": "deleted the workspace {}",
  "workspace.member_added": "placed {}",
  "workspace.member_removed": "ended the membership of {}",
  "workspace.renamed": "renamed the workspace {}",
};

const AREA_LABELS: Record<string, string> = {
  agency: "Agencies",
  domain: "Domains",
  feature: "Features",
  key: "Keys",
  member: "People",
  prompt: "Prompts",
  summary: "Summaries",
  tenant: "Site",
  workspace: "Workspaces",
};

export const labelArea = (area: string): string => AREA_LABELS[area] ?? capitalize(area.replaceAll("_", " "));

/** An action with no sentence of its own reads from its name: `budget.limit_raised` gives "Raised the budget limit". */
export function describeEvent({ action, subject }: { action: string; subject: string }): string {
  const words = action.split(/[._]/);
  const sentence = SENTENCES[action] ?? `${words.at(-1)} the ${words.slice(0, -1).join(" ")}: {}`;
  return capitalize(subject ? sentence.replace("{}", () => subject) : sentence.replace(/[:,]? \{\}/, ""));
}
