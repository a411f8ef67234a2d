import { describe, expect, test } from "vitest";
import type { Client } from "@/tests/support/client";
import { newAddress, openChat, setUpInbox } from "@/tests/support/inbox";
import type { Mail } from "@/tests/support/mailbox";
import { world } from "@/tests/support/shared-world";
import { createVisitor, createWidget, signIdentity } from "@/tests/support/widgets";

const WAITING = /waiting for a reply/;

const tend = () => world.runJob("tend-inbox");

/** Has the tenant's due mail sent, also if a worker had already taken some of it. */
async function sendDue(tenantId: string) {
  await tend();
  const inFlight = () => world.sql`
    select from (select tenant_id, mail_due_at from unseen_replies union all select tenant_id, mail_due_at from inbox_notices) due
    where tenant_id = ${tenantId} and mail_due_at between now() + interval '1 minute' and now() + interval '2 minutes'`;
  await expect.poll(inFlight).toHaveLength(0);
}

async function skipWaits(tenantId: string) {
  await world.sql`update unseen_replies set mail_due_at = now() where tenant_id = ${tenantId}`;
  await world.sql`update inbox_notices set mail_due_at = now() where tenant_id = ${tenantId} and mail_due_at is not null`;
  await sendDue(tenantId);
}

function follow(stranger: Client, { link }: Mail) {
  const { pathname, hash } = new URL(link);
  return stranger.post(`/api/widgets/${pathname.split("/").at(-1)}/resume`, { token: hash.replace("#resume=", "") });
}

describe("mail to staff", () => {
  test("goes to managers on their own host and quotes nothing, and reminds them of a later message", async () => {
    const { id, leaveMessage, manager, owner, client } = await setUpInbox(world);
    const chat = await leaveMessage({ name: "Lure", text: "Lure" });
    const mail = await world.mailbox.take(manager.email, WAITING);
    expect(mail.link).toBe(`${client.stranger.origin}/settings/inbox?chat=${chat.id}`);
    expect(`${mail.text} ${mail.html}`).not.toContain("Lure");

    await chat.reply("Yes?");
    await chat.say("One more thing");
    await sendDue(id);
    expect(world.mailbox.all(manager.email)).toHaveLength(1);
    await world.sql`update visitor_chats set waiting_since = now() - interval '6 minutes' where tenant_id = ${id}`;
    await sendDue(id);
    await sendDue(id);
    expect(world.mailbox.all(manager.email)).toHaveLength(2);
    expect(world.mailbox.all(owner.email).filter(({ subject = "" }) => WAITING.test(subject))).toEqual([]);
  });

  test("is bounded, and then tells of the rest in one mail", async () => {
    const { id, leaveMessage, manager } = await setUpInbox(world);
    for (let count = 0; count < 13; count++) {
      await leaveMessage();
      await sendDue(id);
    }
    expect(world.mailbox.all(manager.email)).toHaveLength(10);
    await skipWaits(id);
    expect(world.mailbox.all(manager.email).at(-1)?.subject).toBe("3 visitors are waiting for a reply");
  });
});

describe("mail to a visitor", () => {
  test("holds only staff's words, and its link moves the chat to the owner of the address", async () => {
    const { id, leaveMessage, client, manager, name: agencyName } = await setUpInbox(world);
    const email = newAddress();
    const chat = await leaveMessage({ email, name: "Lure", text: "Lure" });
    await sendDue(id);
    expect(world.mailbox.all(email)).toEqual([]);
    expect((await chat.inInbox()).reach).toBe("mail");

    await chat.reply("We open at <b>nine</b>.\nBring a bag.");
    const mail = await world.mailbox.take(email);
    expect(mail.subject).toBe(`${client.name} has replied to your message`);
    expect(mail.html).toContain("&#60;b&#62;nine&#60;/b&#62;.<br>Bring a bag.");
    expect(`${mail.text} ${mail.html}`).not.toMatch(new RegExp(`Lure|${agencyName}|Livery`));

    const { body: session } = await follow(client.stranger, mail);
    const resumed = openChat(client.stranger.withToken(session.accessToken), manager, session.conversationId);
    expect(await resumed.texts()).toHaveLength(2);
    expect((await chat.visitor.get(chat.path)).status).toBe(401);
    expect((await chat.inInbox()).visitor.isEmailVerified).toBe(true);
    expect((await follow(client.stranger, mail)).status).toBe(410);

    await chat.reply("And a coat.");
    expect((await follow(client.stranger, await world.mailbox.take(email))).status).toBe(200);
    expect(await resumed.texts()).toHaveLength(3);
  });

  test("is spared one who has read the reply, but not one who left as it was sent", async () => {
    const { id, leaveMessage } = await setUpInbox(world);
    const email = newAddress();
    const chat = await leaveMessage({ email });
    await world.sql`update visitor_chats set seen_at = now() + interval '1 hour' where tenant_id = ${id}`;
    await chat.reply("Read");
    const { version } = (await chat.visitor.must("GET", chat.path)).handling;
    await chat.reply("Missed");
    await chat.reply("Missed too");
    await chat.visitor.must("GET", `${chat.path}/handling?after=${version}`);
    await skipWaits(id);
    expect(world.mailbox.all(email)).toMatchObject([{ text: expect.stringMatching(/^Missed\n\nMissed too\n/) }]);
  });

  test("cannot be pointed at another address once staff have written", async () => {
    const { id, leaveMessage, client } = await setUpInbox(world);
    const [own, other] = [newAddress(), newAddress()];
    const chat = await leaveMessage({ email: own });
    await chat.reply("First");
    const mail = await world.mailbox.take(own);
    await world.sql`update visitor_chats set seen_at = now() + interval '1 hour' where tenant_id = ${id}`;
    await chat.reply("Second");
    await chat.handOff({ email: other });
    await skipWaits(id);
    expect(world.mailbox.all(other)).toEqual([]);
    expect((await follow(client.stranger, mail)).status).toBe(410);
  });

  test("outlasts a refusal, and waits for the next day past the limit of an address or a workspace", async () => {
    const { id, leaveMessage, manager } = await setUpInbox(world);
    const email = newAddress();
    const chat = await leaveMessage({ email });
    world.mailbox.refuseNext(email);
    await chat.reply("Reply 1");
    await expect
      .poll(() => world.sql`select from mail_recipients where tenant_id = ${id} and mail_count = 0`)
      .toHaveLength(1);
    await skipWaits(id);
    for (const number of [2, 3, 4, 5]) {
      await chat.reply(`Reply ${number}`);
      await sendDue(id);
    }
    await manager.must("DELETE", chat.inboxPath);
    await (await leaveMessage({ email })).reply("Reply 6");
    await skipWaits(id);
    expect(world.mailbox.all(email)).toHaveLength(5);

    await world.sql`update mail_recipients set mail_count = 200 where tenant_id = ${id}`;
    const another = newAddress();
    await (await leaveMessage({ email: another })).reply("Hello");
    await skipWaits(id);
    expect(world.mailbox.all(another)).toEqual([]);

    await world.sql`update mail_recipients set mailed_on = mailed_on - 1 where tenant_id = ${id}`;
    await skipWaits(id);
    expect(world.mailbox.all(email).at(-1)?.text).toContain("Reply 6");
    expect(world.mailbox.all(another)).toHaveLength(1);
  });

  test("ends when its reader opts out, which opening the link alone does not do", async () => {
    const { id, leaveMessage, client } = await setUpInbox(world);
    const email = newAddress();
    const chat = await leaveMessage({ email });
    await chat.reply("Hello");
    const { headers } = await world.mailbox.take(email);
    const { pathname } = new URL((headers.get("list") as { unsubscribe: { url: string } }).unsubscribe.url);
    expect((await client.stranger.get(pathname)).text).toContain('<form method="post">');
    expect((await chat.inInbox()).reach).toBe("mail");

    const asForm = { "content-type": "application/x-www-form-urlencoded" };
    expect((await client.stranger.post(pathname, "List-Unsubscribe=One-Click", asForm)).status).toBe(200);
    const next = await leaveMessage({ email });
    expect((await next.inInbox()).reach).toBe("none");
    await next.reply("Hello again");
    await skipWaits(id);
    expect(world.mailbox.all(email)).toHaveLength(1);
  });

  test("gives a known customer a link only at the address that the client vouched for", async () => {
    const { leaveMessage, admit, owner, widget } = await setUpInbox(world);
    const { secret } = await owner.must("POST", `${widget.path}/secrets`);
    const [vouched, typed] = [newAddress(), newAddress()];
    for (const claims of [{ sub: "1", email: vouched }, { sub: "2" }]) {
      const customer = await admit(await signIdentity(secret, claims));
      await (await leaveMessage({ email: typed }, customer)).reply(`To ${claims.sub}`);
    }
    expect((await world.mailbox.take(vouched)).text).toMatch(/^To 1.*#resume=/s);
    const { text } = await world.mailbox.take(typed);
    expect(text).toMatch(/^To 2/);
    expect(text).not.toContain("#resume=");
  });
});

test("for a client with no manager and no host, admins are told, and the visitor hears from the client", async () => {
  const { owner, stranger, name } = await world.createAgency({ plan: "unlimited" });
  await owner.must("PATCH", "/api/admin/branding", { supportEmail: "agency@example.com" });
  const { id: workspaceId } = await owner.must("POST", "/api/admin/workspaces", { name: "The bakery" });
  const chat = openChat(await createVisitor(stranger, await createWidget(owner, { workspaceId })), owner);
  const email = newAddress();
  await chat.handOff({ email, message: { id: "left", text: "Hello" } });
  expect((await world.mailbox.take(owner.email, WAITING)).link).toBe(`${owner.origin}/settings/inbox?chat=${chat.id}`);

  await chat.reply("Hello");
  const mail = await world.mailbox.take(email);
  expect(mail.from?.value[0]?.name).toBe("The bakery");
  expect(`${mail.text} ${mail.html} ${mail.replyTo?.text}`).not.toMatch(new RegExp(`${name}|agency@`));
  expect((await follow(stranger, mail)).status).toBe(200);
});
