import sharp from "sharp";
import { expect, test } from "vitest";
import type { Client } from "../support/client";
import { world } from "../support/shared-world";
import { unique } from "../support/world";

const canvas = (width: number, height: number) => sharp({ create: { width, height, channels: 3, background: "teal" } });

async function download(who: Client, path: string) {
  const { headers, body } = await who.open("GET", path);
  const bytes = Buffer.from(await body.arrayBuffer());
  return { type: headers["content-type"], bytes, ...(await sharp(bytes).metadata()) };
}

test("the brand reaches link previews, the manifest and the sign-in page", async () => {
  const { owner, stranger } = await world.createAgency();
  const changes = {
    name: "Lemon",
    primaryColor: "rgb(0 170 255)",
    welcomeText: "Fresh answers",
    supportEmail: " Help@Lemon.test ",
    privacyUrl: "lemon.test/privacy",
  };
  await owner.must("PATCH", "/api/admin/branding", changes);
  const page = (await stranger.get("/sign-in")).text;
  for (const markup of [
    'property="og:title" content="Lemon"',
    'property="og:description" content="Fresh answers"',
    'href="mailto:help@lemon.test"',
    'href="https://lemon.test/privacy"',
    'rel="manifest"',
  ]) {
    expect(page).toContain(markup);
  }
  const card = new URL(/og:image" content="([^"]+)/.exec(page)?.[1] ?? "");
  expect(card.origin).toBe(stranger.origin);
  expect(await download(stranger, card.pathname)).toMatchObject({ format: "png", width: 1200, height: 630 });
  const manifest = await stranger.must("GET", "/manifest.webmanifest");
  expect(manifest).toMatchObject({ name: "Lemon", theme_color: "#00aaff" });
  expect(await download(stranger, manifest.icons[0].src)).toMatchObject({ format: "png", width: 512, height: 512 });
});

test("a name holding HTML stays text, and a colour holding CSS or a link holding script is refused", async () => {
  const { owner, stranger } = await world.createAgency();
  const name = '"></title><script>alert(1)</script>\r\nBcc: x@y.test';
  await owner.must("PATCH", "/api/admin/branding", { name });
  for (const path of ["/sign-in", "/nowhere", "/api/brand/icon"])
    expect((await stranger.get(path)).text).not.toContain("<script>alert");
  const email = `${unique("reader")}@example.test`;
  await owner.must("POST", "/api/admin/invitations", { email });
  const mail = await world.mailbox.take(email);
  expect(mail.html).not.toContain("<script>");
  expect(mail.from?.value).toEqual([{ address: "no-reply@mail.test", name: name.replace("\r\n", " ") }]);
  expect(world.mailbox.all("x@y.test")).toEqual([]);

  for (const [field, value] of Object.entries({
    primaryColor: "red;background:url(//x.test)",
    supportUrl: "javascript:alert(1)",
    termsUrl: "data:text/html,x",
    supportEmail: "nobody",
  })) {
    expect((await owner.patch("/api/admin/branding", { [field]: value })).body).toMatchObject({
      code: "invalid_request",
      details: [{ field }],
    });
  }
});

test("an SVG with a script comes back as a plain PNG", async () => {
  const { owner } = await world.createAgency();
  const picture = unique("picture");
  const outside = `<image href="${world.fake.baseUrl("openai")}/${picture}" width="9" height="9"/>`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40" onload="alert(1)"><script>alert(1)</script>${outside}<circle r="30"/></svg>`;
  await owner.must("PUT", "/api/admin/branding/logo", Buffer.from(svg));
  const logo = await download(owner, "/api/brand/logo");
  expect(logo).toMatchObject({ type: "image/png", format: "png", width: 192, height: 192 });
  expect(logo.bytes.includes("alert")).toBe(false);
  expect(world.fake.requests().filter(({ path }) => path.includes(picture))).toEqual([]);
  expect((await download(owner, "/favicon.ico")).bytes).toEqual(logo.bytes);
});

test.each([
  ["a 6000 px PNG", () => canvas(6000, 6000).png(), [192, 192]],
  ["a wide wordmark", () => canvas(3000, 200).webp(), [960, 64]],
  ["a small logo", () => canvas(60, 30).gif(), [60, 30]],
  ["a photo taken sideways", () => canvas(400, 200).withMetadata({ orientation: 6 }).jpeg(), [96, 192]],
])("%s is resized in proportion and stripped, whatever type it claims", async (_name, make, size) => {
  const { owner } = await world.createAgency();
  await owner.must("PUT", "/api/admin/branding/logo", await make().toBuffer());
  const { width, height, exif } = await download(owner, "/api/brand/logo");
  expect([width, height, exif]).toEqual([...size, undefined]);
});

test("what is no image is refused, and the logo that was there stays", async () => {
  const { owner } = await world.createAgency();
  const { images } = await owner.must("PUT", "/api/admin/branding/logo", await canvas(50, 50).png().toBuffer());
  const uploads: [Buffer, number, RegExp][] = [
    [Buffer.from("<html>not a picture</html>"), 400, /not an image/],
    [Buffer.alloc(0), 400, /not an image/],
    [Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" width="20000" height="20000"/>'), 400, /50 megapixels/],
    [Buffer.alloc(4 * 1024 * 1024 + 1), 413, /4 MB/],
  ];
  for (const [bytes, status, error] of uploads) {
    expect(await owner.put("/api/admin/branding/logo", bytes)).toMatchObject({
      status,
      body: { error: expect.stringMatching(error) },
    });
  }
  expect((await owner.must("GET", "/api/admin/branding")).images).toEqual(images);
});
