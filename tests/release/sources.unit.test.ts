import { describe, expect, test } from "vitest";
import { PROJECT_ROOT } from "@/cli/run/project-root";
import { parseSettings } from "@/lib/core/infra/settings";
import { findProviderSettingProblems } from "@/lib/gateway/providers/read-environment";
import { findLosses } from "./support/find-losses";
import { listReleases } from "./support/list-releases";
import { hashMigrations, listAddresses } from "./support/read-surface";
import { readTextBounds } from "./support/read-text-bounds";

describe.each(listReleases())("the release $name", ({ about, read }) => {
  test("its migrations are unchanged, and every new one comes after them", () => {
    const today = Object.entries(hashMigrations(PROJECT_ROOT));
    const released = Object.entries(about.migrations);
    expect(today.slice(0, released.length)).toEqual(released);
  });

  test("its routes and pages are all there", () => {
    const today = listAddresses(PROJECT_ROOT);
    expect(about.addresses.filter((address: string) => !today.includes(address))).toEqual([]);
  });

  test("its recorded calls reach every one of its routes", () => {
    const called = Object.values<object>(read("calls.json.gz")).flatMap(Object.keys);
    const missed = about.addresses.filter((address: string) => {
      const pattern = address.replace("{model}", "\\S+").replace(/\{\w+\}/g, "[^/ ]+");
      return address.includes(" ") && !called.some((label) => new RegExp(`^${pattern}($|[? ])`).test(label));
    });
    // The document has a test of its own.
    expect(missed).toEqual(["GET /api/openapi.json"]);
  });

  test("its fields take texts as long as they did", async () => {
    const today = await readTextBounds(PROJECT_ROOT);
    const released = Object.entries<number>(read("text-bounds.json"));
    expect(released.filter(([field, longest]) => (today[field] ?? longest) < longest)).toEqual([]);
    // A field may lose its bound, but not most of them: that would mean that they are no longer found.
    expect(Object.keys(today).length).toBeGreaterThan(released.length / 2);
  });

  test("its settings, their defaults, bounds and aliases mean the same", () => {
    const { samples, providerSettings } = read("settings.json");
    for (const { sample, env, parsed } of samples)
      expect(findLosses(parsed, JSON.parse(JSON.stringify(parseSettings(env)))), sample).toEqual([]);
    for (const name of providerSettings)
      expect(findProviderSettingProblems({ [name]: "not valid" }).join(), name).toContain(name);
  });
});
