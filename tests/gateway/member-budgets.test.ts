import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { addCalls } from "../support/ledger";
import { world } from "../support/shared-world";
import { PASSWORD, type Person, unique } from "../support/world";

async function arrange() {
  const agency = await world.createAgency();
  const { owner } = agency;
  await world.addKey(owner);
  return {
    agency,
    owner,
    budget: (amount: number, whose: object) =>
      owner.must("PUT", "/api/admin/budgets", { unit: "tokens", amount, ...whose }),
    spend: ({ id, workspaceId }: Person, tokens: number) =>
      addCalls(world, agency, { memberId: id, workspaceId, tokens }),
  };
}
const outcomeOf = async (person: Person) => (await person.chat("Hi")).body?.code ?? "answered";

test("a default budget binds each member alone, and gives way to a workspace's and to their own", async () => {
  const { agency, owner, budget, spend } = await arrange();
  const client = await agency.addClient();
  const [spent, fresh, favoured, ofClient] = await Promise.all([
    agency.addMember(),
    agency.addMember(),
    agency.addMember(),
    client.addMember(),
  ]);
  const { id } = await budget(1000, { eachMember: true });
  await budget(5000, { eachMember: true, workspaceId: client.id });
  await budget(5000, { memberId: favoured.id });
  for (const person of [spent, favoured, ofClient, owner]) await spend(person, 1000);
  expect(await Promise.all([spent, fresh, favoured, ofClient, owner].map(outcomeOf))).toEqual([
    "budget_exceeded",
    ...Array(4).fill("answered"),
  ]);
  expect((await spent.must("GET", "/api/usage")).budgets).toEqual([{ unit: "tokens", amount: 1000, spent: 1000 }]);

  await owner.must("DELETE", `/api/admin/budgets/${id}`);
  expect(await outcomeOf(spent)).toBe("answered");
});

test.each([
  ["the default", () => ({ eachMember: true })],
  ["their own", ({ id }: Person) => ({ memberId: id })],
])("a member does not shed %s budget by making a new account, and no address is kept for it", async (_, whose) => {
  const { agency, owner, budget, spend } = await arrange();
  const name = unique("name");
  const member = await agency.addMember("member", { email: `${name}@example.test` });
  await budget(1000, whose(member));
  await spend(member, 1000);
  await member.must("POST", "/api/me/erase", { password: PASSWORD });

  const kept = JSON.stringify(await world.sql`select d::text from departures d where tenant_id = ${agency.id}`);
  expect(kept).toContain("1000");
  for (const trace of [name, member.id, createHash("sha256").update(member.email).digest("hex")])
    expect(kept).not.toContain(trace);
  expect(await outcomeOf(await agency.addMember())).toBe("answered");
  const again = await agency.addMember("member", { email: `${name}+again@example.test` });
  expect(await outcomeOf(again)).toBe("budget_exceeded");
  await owner.must("DELETE", `/api/admin/members/${again.id}`);
  expect(await outcomeOf(await agency.addMember("member", { email: member.email }))).toBe("budget_exceeded");
});

test("nothing is kept of someone who had no budget, or once the month has ended", async () => {
  const { agency, owner, budget } = await arrange();
  const kept = () => world.sql`select from departures where tenant_id = ${agency.id}`;
  const addAndRemove = async () => owner.must("DELETE", `/api/admin/members/${(await agency.addMember()).id}`);
  await addAndRemove();
  expect(await kept()).toHaveLength(0);
  await budget(1000, { eachMember: true });
  await addAndRemove();
  expect(
    await world.sql`update departures set month = month - interval '1 month' where tenant_id = ${agency.id} returning 1`,
  ).toHaveLength(1);
  await world.runJob("send-alerts");
  expect(await kept()).toHaveLength(0);
});

test("a second spelling of one mailbox cannot sign up for a second budget", async () => {
  const { agency, owner, budget } = await arrange();
  const domain = `${agency.slug}.test`;
  await owner.must("PUT", "/api/admin/signup-domains", { domains: [domain] });
  await budget(1000, { eachMember: true });
  await agency.addMember("member", { email: `name@${domain}` });
  await agency.stranger.must("POST", "/api/auth/register", { email: `name+2@${domain}` });
  const token = (await world.mailbox.take(`name+2@${domain}`)).link.split("/").at(-1);
  const reply = await agency.stranger.post("/api/auth/register/complete", { token, name: "Twin", password: PASSWORD });
  expect(reply.body.error).toContain("already has an account");
});

test("a change of address cannot free a mailbox for a new budget again and again", async () => {
  const { agency, owner, budget, spend } = await arrange();
  await budget(1000, { eachMember: true });
  const [member, other] = [await agency.addMember(), await agency.addMember()];
  async function moveTo(email: string) {
    await member.must("POST", "/api/me/email", { email, password: PASSWORD });
    const token = (await world.mailbox.take(email, /Confirm your new/)).link.split("/").at(-1);
    return (await member.post("/api/me/email/confirm", { token })).body;
  }
  expect((await moveTo(other.email.replace("@", "+2@"))).error).toContain("under another spelling");
  await spend(other, 1000);
  await owner.must("DELETE", `/api/admin/members/${other.id}`);
  expect((await moveTo(other.email)).error).toContain("deleted this month");
  const respelled = member.email.replace("@", "+2@");
  expect((await moveTo(respelled)).email).toBe(respelled);
});

test("a manager cannot invite a second spelling of their own mailbox", async () => {
  const { agency, budget } = await arrange();
  const manager = await (await agency.addClient()).addMember("manager");
  await budget(1000, { eachMember: true });
  const invite = (email: string) => manager.post("/api/admin/invitations", { email });
  expect((await invite(manager.email.replace("@", "+2@"))).body.error).toContain("already has an account");
  expect((await invite(`${unique("new")}+2@example.test`)).status).toBe(201);
});

test("admins hear once, and without a name, that the default budget has stopped a client's members", async () => {
  const { agency, owner, budget, spend } = await arrange();
  const client = await agency.addClient();
  await budget(1000, { eachMember: true });
  for (const member of [await client.addMember(), await client.addMember()]) {
    await spend(member, 1000);
    expect(await outcomeOf(member)).toBe("budget_exceeded");
  }
  expect((await owner.must("GET", "/api/alerts")).alerts).toMatchObject([
    { title: `The monthly budget of a member of "${client.name}" is used up` },
  ]);
});

test("a refusal gives the site's support address, shows the member the budget, and alerts the admins at once", async () => {
  const { agency, owner, budget, spend } = await arrange();
  const client = await agency.addClient();
  const member = await client.addMember();
  await owner.must("PATCH", "/api/admin/branding", { workspaceId: client.id, supportEmail: "it@client.test" });
  await budget(1000, { workspaceId: client.id });
  await budget(100_000, {});
  await spend(member, 1000);

  expect((await member.chat("Hi")).body.error).toMatch(/is spent\. .* For help, contact it@client\.test\.$/);
  expect((await member.get("/", { cookie: member.cookie })).text).not.toContain(owner.email);
  expect((await member.must("GET", "/api/usage")).limits).toEqual([{ kind: "workspace", percent: 100 }]);
  expect((await owner.must("GET", "/api/alerts")).alerts).toMatchObject([
    { title: `The monthly budget of "${client.name}" is used up` },
  ]);
});

test("a client's member is warned of their budget in the client's brand, without its figures", async () => {
  const { agency, budget, spend } = await arrange();
  const client = await agency.addClient();
  const member = await client.addMember();
  await budget(1000, { eachMember: true });
  await spend(member, 850);
  await world.runJob("send-alerts");
  const mail = await world.mailbox.take(member.email);
  expect(mail).toMatchObject({
    subject: "Your monthly budget has reached 80%",
    link: `${member.origin}/settings/usage`,
  });
  expect(mail.text).not.toMatch(new RegExp(`tokens|${agency.slug}`));
});
