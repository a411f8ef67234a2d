import { type Person, preview, signInAt } from "@/tests/support/world";
import type { Site } from "./seed-site";
import { addWidget, admitVisitor } from "./seed-visitor";

/** Someone who acts for another client of the same agency. With `siteId`, their session was made on that client's site. */
export type Rival = Person & { siteId?: string };

/**
 * Its member and its manager, and two sessions on its site that belong to people who have more rights elsewhere. Also two
 * visitors: one of that client's widget, and one of the same widget as `site.visitor`.
 */
export async function seedRivals(site: Site) {
  const client = await site.addClient();
  const [member, manager] = await Promise.all([client.addMember(), client.addMember("manager")]);
  await site.admin.must("PUT", `/api/admin/workspaces/${client.id}/members/${site.member.id}`);
  const onItsSite = [manager, await signInAt(site.member, client.hostname), await preview(site.admin, client.id)];
  const rivals: Rival[] = [
    ...(await Promise.all([member, manager].map((person) => signInAt(person, site.hostname)))),
    ...onItsSite.map((person) => Object.assign(person, { siteId: client.id })),
  ];
  const otherVisitors = [
    await admitVisitor(site.world, site.stranger, await addWidget(site.admin, client.id), "another client's visitor"),
    await admitVisitor(site.world, site.stranger, site.visitor.widgetId, "another visitor"),
  ];
  return { rivals, otherVisitors, rivalHostname: client.hostname };
}
