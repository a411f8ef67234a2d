import { spawn, spawnSync } from "node:child_process";
import { cpSync, readFileSync, rmSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { join as joinPath } from "node:path";
import { decodeJwt, exportJWK, generateKeyPair, SignJWT } from "jose";
import { getGlobalDispatcher } from "undici";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { PROJECT_ROOT } from "@/cli/run/project-root";
import { listenOnLoopback } from "@/supabase/embedded/listen-on-loopback";
import { Client } from "@/tests/support/client";
import { CLI, capture, cleanEnv, type Env, makeDataDir, runCli, waitFor } from "@/tests/support/livery";
import { reservePort } from "@/tests/support/reserve-port";
import { type Agency, startWorld, type World } from "@/tests/support/world";

let world: World;
let agency: Agency;
let conversationId: string;
beforeAll(async () => {
  world = await startWorld();
  agency = await world.createAgency();
  await world.addKey(agency.owner);
  conversationId = (await agency.owner.chat("Keep this.")).id;
});
afterAll(() => world.close());

const readSecrets = (dataDir: string) => JSON.parse(readFileSync(joinPath(dataDir, "secrets.json"), "utf8"));
const postgresPid = (dataDir: string) =>
  Number.parseInt(readFileSync(joinPath(dataDir, "postgres/cluster/postmaster.pid"), "utf8"), 10);
/** A zombie counts as gone: in a container nothing may be there to reap it. */
const isRunning = (pid: number) =>
  /^[^Z]/.test(spawnSync("ps", ["-o", "stat=", "-p", String(pid)], { encoding: "utf8" }).stdout.trim());

async function expectRefusal(env: Env, command = "start") {
  const defaults = {
    PORT: String(await reservePort()),
    LIVERY_BIND: "127.0.0.1",
    LIVERY_DATA_DIR: world.livery.dataDir,
  };
  const { code, output } = await runCli(command.split(" "), { ...defaults, ...env }).exited;
  expect(code, output).toBe(1);
  expect(output).not.toMatch(/\n\s+at /);
  return output;
}

async function expectDataWhole(owner: Client = agency.owner) {
  expect((await owner.get(`/api/conversations/${conversationId}`)).text).toContain("Echo: Keep this.");
  expect((await owner.chat("Still there?")).reply).toBe("Echo: Still there?");
}

test("a first start under a private folder makes its own secrets, and Ctrl-C leaves no process", async () => {
  const parent = makeDataDir();
  const dataDir = joinPath(parent, "a folder");
  expect(statSync(parent).mode & 0o777).toBe(0o700);
  const env = { ...cleanEnv(), PORT: String(await reservePort()), LIVERY_BIND: "127.0.0.1", LIVERY_DATA_DIR: dataDir };
  const options = { cwd: PROJECT_ROOT, env: env as NodeJS.ProcessEnv, detached: true };
  const { child, output, exited } = capture(spawn(process.execPath, [...CLI, "start"], options));
  onTestFinished(async () => {
    child.kill();
    await exited;
    rmSync(parent, { recursive: true, force: true });
  });
  await waitFor("the setup link", () => child.exitCode !== null || output().includes("/join/"));
  expect(output()).toContain("/join/");

  for (const name of ["secrets.json", "running.json", "postgres.log", "postgres/vault-root.key"]) {
    expect(statSync(joinPath(dataDir, name)).mode & 0o777, name).toBe(0o600);
  }
  for (const [name, value] of Object.entries(readSecrets(dataDir))) {
    expect(value).not.toBe(readSecrets(world.livery.dataDir)[name]);
    expect(output()).not.toContain(value);
  }

  const pids = [Number(/"pid":(\d+)/.exec(output())?.[1]), postgresPid(dataDir)];
  expect(pids.map(isRunning)).toEqual([true, true]);
  process.kill(-Number(child.pid), "SIGINT");
  expect((await exited).code).toBe(0);
  expect(pids.map(isRunning)).toEqual([false, false]);
});

describe("after kill -9", () => {
  test("of the launcher, a start recovers, and prints no setup link now that there is an operator", async () => {
    const leftovers = [world.livery.serverPid, postgresPid(world.livery.dataDir)];
    await world.restart({}, "SIGKILL");
    expect(leftovers.map(isRunning)).toEqual([false, false]);
    expect(world.livery.setupLink).toBeUndefined();
    await expectDataWhole();
  });

  test("of launcher, server and PostgreSQL, a start recovers", async () => {
    const { launcherPid, serverPid, dataDir } = world.livery;
    for (const pid of [launcherPid, serverPid, postgresPid(dataDir)]) process.kill(pid, "SIGKILL");
    await world.restart();
    await expectDataWhole();
  });
});

describe("a start that cannot work says why", () => {
  test("a folder in use", async () => {
    expect(await expectRefusal({})).toContain(`already running on ${world.livery.dataDir}`);
    await expectDataWhole();
  });

  test("a copy of a folder in use, whose commands would reach the original", async () => {
    const copy = makeDataDir();
    onTestFinished(() => rmSync(copy, { recursive: true }));
    for (const name of ["running.json", "secrets.json"])
      cpSync(joinPath(world.livery.dataDir, name), joinPath(copy, name));
    for (const command of ["start", "keys rotate"])
      expect(await expectRefusal({ LIVERY_DATA_DIR: copy }, command)).toContain("is a copy of a folder");
    await expectDataWhole();
  });

  test("a database address without its project", async () => {
    const { SUPABASE_DB_URL } = world.livery.project;
    expect(await expectRefusal({ SUPABASE_DB_URL }, "migrate")).toContain("SUPABASE_URL is needed");
  });

  test("a busy port", async () => {
    expect(await expectRefusal({ PORT: String(world.port) })).toContain(`Port ${world.port} is in use`);
  });

  test("a data folder that cannot be made", async () => {
    const inFile = joinPath(world.livery.dataDir, "secrets.json", "data");
    expect(await expectRefusal({ LIVERY_DATA_DIR: inFile })).toContain("LIVERY_DATA_DIR");
  });

  test("every bad setting at once, without its value", async () => {
    const names = ["PORT", "ENCRYPTION_KEY", "LIVERY_ROOT_URL", "OPENAI_BASE_URL"];
    const output = await expectRefusal(Object.fromEntries(names.map((name) => [name, "bad-value"])));
    for (const name of names) expect(output).toContain(`- ${name} `);
    expect(output).not.toContain("bad-value");
  });

  test.each(["SUPABASE_SECRET_KEY", "SUPABASE_PUBLISHABLE_KEY"])("a wrong %s", async (name) => {
    expect(await expectRefusal({ ...world.livery.project, [name]: "sb_wrong" })).toContain(name);
  });
});

describe("with SUPABASE_URL", () => {
  test.each([
    ["with", {}],
    ["without", { SUPABASE_JWT_SECRET: "", SUPABASE_DB_URL: "" }],
  ])("the same build uses that project, %s its JWT secret", async (_, env) => {
    const instance = await world.startInstance(env);
    onTestFinished(instance.close);
    const owner = agency.owner.at(agency.hostname, instance.port);
    await expectDataWhole(owner);
    expect(() => readSecrets(instance.dataDir)).toThrow("ENOENT");
    const forged = await new SignJWT(decodeJwt(agency.owner.token))
      .setProtectedHeader({ alg: "HS256" })
      .sign(Buffer.alloc(32));
    expect((await owner.withToken(forged).get("/api/me")).status).toBe(401);
  });

  test("tokens are verified against the project's published keys", async () => {
    const [own, foreign] = await Promise.all([generateKeyPair("ES256"), generateKeyPair("ES256")]);
    const keys = [{ ...(await exportJWK(own.publicKey)), kid: "current", alg: "ES256" }];
    // The embedded stack publishes no keys, so this stands in front of it and does.
    const project = createServer(async (request, response) => {
      const { url: path = "/", method = "GET", headers } = request;
      if (path.endsWith("/jwks.json")) return void response.end(JSON.stringify({ keys }));
      const origin = world.livery.project.SUPABASE_URL;
      const reply = await getGlobalDispatcher().request({ origin, path, method, headers, body: request });
      reply.body.pipe(response.writeHead(reply.statusCode, reply.headers));
    });
    const instance = await world.startInstance({ SUPABASE_URL: `http://127.0.0.1:${await listenOnLoopback(project)}` });
    onTestFinished(() => instance.close().then(() => void project.close()));
    const statusWith = async (key: CryptoKey, kid: string) => {
      const token = await new SignJWT(decodeJwt(agency.owner.token))
        .setProtectedHeader({ alg: "ES256", kid })
        .sign(key);
      return (await new Client(instance.port, agency.hostname).withToken(token).get("/api/me")).status;
    };
    expect(await statusWith(own.privateKey, "current")).toBe(200);
    expect(await statusWith(foreign.privateKey, "current")).toBe(401);
    expect(await statusWith(foreign.privateKey, "unknown")).toBe(401);
  });
});
