import { execFileSync } from "node:child_process";
import { existsSync, globSync, lstatSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join as joinPath } from "node:path";
import { PDFDocument } from "pdf-lib";
import { PROJECT_ROOT } from "@/cli/run/project-root";
import { button, expect, lastReply, open, openAs, say, test, untilLive } from "../support/browser";
import { Client } from "../support/client";
import { makeDocx } from "../support/documents";
import { startFakeProvider } from "../support/fake-provider";
import { createBase } from "../support/knowledge";
import { makeDataDir, startLivery } from "../support/livery";
import { makeScannedPdf } from "../support/scans";
import { startWebsite } from "../support/website";
import { join } from "../support/world";
import { exerciseServices } from "./exercise-services";
import { installPackage, SOURCES } from "./install-package";

/** With Node, PostgreSQL and sharp, which are two thirds of it. An npm that knows no `libc` adds a second sharp. */
const MAX_INSTALLED_MB = 450;

for (const [name, prepare] of Object.entries(SOURCES)) {
  test.describe(`installed from a ${name}`, () => {
    test.describe.configure({ mode: "serial" });
    let scratch: string;
    let site: Awaited<ReturnType<typeof installPackage>>;
    test.beforeAll(async () => {
      test.setTimeout(20 * 60_000);
      scratch = makeDataDir();
      site = await installPackage(scratch, await prepare(scratch));
    });
    test.afterAll(() => rmSync(scratch, { recursive: true, force: true }));

    test("it holds no secret, test or path of the checkout", () => {
      const cwd = joinPath(site.folder, "node_modules/livery");
      const files = globSync("{*,.*,dist/**/*.*,dist/.next/**/*.*}", { cwd });
      expect(files).toContain("dist/.next/required-server-files.json");
      expect(files.filter((file) => /^(\.env|\.livery.*|tests)$|secrets\.json|\.tsx$/.test(file))).toEqual([]);
      const texts = files.filter((file) => statSync(joinPath(cwd, file)).isFile());
      expect(texts.filter((file) => readFileSync(joinPath(cwd, file), "utf8").includes(PROJECT_ROOT))).toEqual([]);
    });

    test(`it installs less than ${MAX_INSTALLED_MB} MB, and keeps its libraries' licences`, () => {
      const cwd = joinPath(site.folder, "node_modules");
      const files = readdirSync(cwd, { recursive: true, encoding: "utf8" });
      const megabytes = files.reduce((sum, file) => sum + lstatSync(joinPath(cwd, file)).size, 0) / 1e6;
      expect(megabytes).toBeLessThan(MAX_INSTALLED_MB);
      for (const licence of ["next/license.md", "@supabase/lite/LICENSE", "libheif-js/LICENSE"])
        expect(files).toContain(`livery/dist/node_modules/${licence}`);
      const notices = readFileSync(joinPath(cwd, "livery/dist/THIRD-PARTY-NOTICES.txt"), "utf8");
      for (const library of ["preact", "scheduler", "@fontsource-variable/inter"])
        expect(notices).toMatch(new RegExp(`^${library} .*\\n\\n[^=]*Copyright`, "m"));
      expect(notices).toMatch(/^mediabunny \S+ \(MPL-2\.0\) \S+github\S+\n\nMozilla Public License/m);
    });

    test("every library that the command imports, at once or later, loads", () => {
      const cwd = joinPath(site.folder, "node_modules/livery/dist");
      const code = globSync("{cli,lib,supabase}/**/*.js", { cwd }).map((file) => readFileSync(joinPath(cwd, file)));
      const found = code.join("\n").matchAll(/(?:^(?:import|\}).* from |\bimport\()("[@\w][^"]*")/gm);
      const imports = new Set(Array.from(found, ([, name]) => `import ${name};`));
      expect([...imports]).toEqual(expect.arrayContaining(['import "next";', 'import "@aws-sdk/client-kms";']));
      execFileSync(process.execPath, ["--input-type=module", "--eval", [...imports].join("")], { cwd });
    });

    // Both ways install the same files, so the longest tour is made once.
    if (name === "tarball")
      test("it works with KMS, Redis, mail, Stripe, tracing, tools, photos, a worker, prompts and a backup", () =>
        exerciseServices(site));

    test("`npx livery start` goes from its link to a stored reply, and keeps it over a restart", async ({ page }) => {
      const fake = await startFakeProvider();
      const key = fake.issueKey("openai");
      const website = await startWebsite();
      const env = { ...fake.env, LIVERY_PRIVATE_ENDPOINTS: website.host };
      // No folder is named, so the data must land beside the user's project.
      const options = { env: { ...env, LIVERY_DATA_DIR: "" }, dataDir: joinPath(site.folder, ".livery") };
      let livery = await startLivery({ ...options, run: site.npx });
      try {
        expect(livery.output()).toMatch(/^Preparing the database…\nStarting…\n/);
        expect(livery.output()).not.toMatch(/warning|deprecat|⨯|next\.config/i);
        const operator = await join(livery.port, livery.setupLink as string, "operator@example.test");
        const agency = { slug: "harbour", name: "Harbour Chat", ownerEmail: "owner@harbour.test" };
        const owner = await join(livery.port, (await operator.must("POST", "/api/operator/agencies", agency)).ownerUrl);
        await owner.must("POST", "/api/admin/api-keys", { provider: "openai", key });

        await openAs(page, owner);
        await expect(page).toHaveTitle(/Harbour Chat/);
        const pdf = await PDFDocument.create();
        pdf.addPage().drawText("Tide tables");
        const files = { "tides.pdf": Buffer.from(await pdf.save()), "scan.pdf": await makeScannedPdf(["Berth 63.20"]) };
        await page
          .locator("input[type=file]")
          .setInputFiles(
            Object.entries(files).map(([name, buffer]) => ({ name, mimeType: "application/pdf", buffer })),
          );
        fake.script(key, { text: "Ahoy **there**\n\n```js\nconst tide = 4;\n```" });
        await say(page, "Read this");
        await expect(page.getByRole("button", { name: "Copy the reply" })).toBeVisible();
        expect(JSON.stringify(fake.requests(key).find(({ kind }) => kind === "chat")?.body)).toMatch(
          /Tide tables.*Berth 63\.20/,
        );

        // The job worker reads these, in the command's process and with no bundle.
        const base = await createBase(owner);
        await base.upload("scan.pdf", files["scan.pdf"]);
        await base.upload("rules.docx", makeDocx("<w:p><w:r><w:t>No anchoring.</w:t></w:r></w:p>"));
        await base.add({ url: website.serve({ "/": "<title>Moorings</title><p>Buoys are yellow." }) });
        expect(await base.search("buoys")).toMatchObject([{ title: "Moorings" }]);
        expect(await base.search("berth")).toMatchObject([{ page: 1, text: expect.stringContaining("63.20") }]);
        expect(await base.search("anchoring")).toMatchObject([{ title: "rules.docx" }]);

        await livery.stop();
        livery = await startLivery({ ...options, port: livery.port, run: site.direct });
        await open(page, page.url());
        await expect(lastReply(page)).toContainText("Ahoy there");
        await say(page, "Still there?");
        await expect(lastReply(page)).toContainText("Echo: Still there?");
        const stranger = new Client(livery.port, owner.hostname);
        for (const icon of ["/favicon.ico", "/apple-touch-icon.png"])
          expect((await stranger.get(icon)).status).toBe(200);
        expect((await stranger.get("/robots.txt")).text).toContain("Disallow: /api/");
        for (const file of ["/widget.js", "/embed.js", "/embed.css"])
          expect((await stranger.get(file)).status).toBe(200);

        const manifest = joinPath(site.folder, "node_modules/livery/dist/.next/prerender-manifest.json");
        const previewId = JSON.parse(readFileSync(manifest, "utf8")).preview.previewModeId;
        const signIn = await stranger.get("/sign-in", { "x-prerender-revalidate": previewId });
        expect([signIn.status, signIn.headers["content-security-policy"]]).toEqual([200, expect.any(String)]);

        for (const command of [["doctor"], ["keys", "verify"], ["backup", "site.backup"]]) {
          const { code, output } = await site.npx(command).exited;
          expect(code, output).toBe(0);
        }
        expect(existsSync(joinPath(site.folder, "site.backup"))).toBe(true);
        expect((await livery.stop()).code).toBe(0);
      } finally {
        await livery.close();
        await fake.close();
        website.close();
      }
    });

    test("`npx livery demo` answers in a chat, and in its widget from the practice's pages", async ({ page }) => {
      const demo = await startLivery({ command: "demo", run: site.npx });
      try {
        await open(page, `http://acme.localhost:${demo.port}/`);
        await page.getByLabel("Email").fill("user@acme.test");
        await page.getByLabel("Password").fill("livery-demo-password");
        await page.getByRole("button", { name: "Sign in" }).click();
        await expect(page.getByRole("button", { name: /Model: scripted/ })).toBeVisible();
        await untilLive(page);
        await say(page, "Hello");
        await expect(lastReply(page)).toContainText("This is a scripted reply");

        await page.goto(/http:\/\/harbour-dental\S+/.exec(demo.output())?.[0] ?? "");
        await button(page, "Ask what a check-up costs").click();
        const reply = page.frameLocator("iframe").getByRole("article", { name: "Reply" }).last();
        await expect(reply).toContainText("A check-up costs 55 euros");
      } finally {
        await demo.close();
      }
    });

    test("`dev` says that it needs a checkout", async () => {
      const { code, output } = await site.npx(["dev"]).exited;
      expect({ code, output }).toEqual({ code: 1, output: expect.stringContaining("in a checkout") });
    });
  });
}
