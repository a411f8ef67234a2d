import { unique, type World } from "@/tests/support/world";
import type { Rules } from "./define-rules";
import { addWidget, admitVisitor } from "./seed-visitor";

/**
 * Who may see a text: no client at all, `site.member` on the agency's site, `site.member` on any site, the tenant's
 * admins, those and the default workspace's manager, everyone in that workspace, or its manager, the admins and
 * `site.visitor`.
 */
type Audience = "nobody" | "self" | "person" | "admin" | "manager" | "member" | "visitor";
export type Site = Awaited<ReturnType<typeof createSite>>;

async function createSite(world: World) {
  const agency = await world.createAgency({ plan: "unlimited" });
  const secrets = new Map<string, Audience>();
  /** Gives a marker, or `text`, which from now on must reach only its audience. */
  function secret(audience: Audience, text = unique(`secret-${audience}-`)) {
    secrets.set(text, audience);
    return text;
  }
  const [admin, manager, member, colleague] = await Promise.all([
    agency.addMember("admin"),
    agency.addMember("manager"),
    agency.addMember(),
    agency.addMember(),
  ]);
  const sharedKey = await world.addKey(admin, "openai", { body: { keyName: secret("admin") } });
  secret("nobody", sharedKey.key);
  const prompt = secret("admin");
  await admin.must("PUT", "/api/admin/prompt", { prompt });
  const { workspaceId } = member;
  const guest = await admitVisitor(world, agency.stranger, await addWidget(admin, workspaceId), "the visitor");
  const { id: conversationId, chunks } = await guest.chat(secret("visitor"));
  const visitor = Object.assign(guest, { conversationId, replyId: chunks[0].messageId as string });
  return {
    ...agency,
    visitor,
    world,
    admin,
    manager,
    member,
    colleague,
    workspaceId,
    sharedKey,
    prompt,
    secrets,
    secret,
  };
}

/** An agency that can chat, with what every feature seeded for it. */
export async function seedSite(world: World, features: Rules[]) {
  const site = await createSite(world);
  const seeded = new Map<Rules, unknown>();
  for (const feature of features) seeded.set(feature, await feature.seed?.(site));
  return { site, seeded };
}
