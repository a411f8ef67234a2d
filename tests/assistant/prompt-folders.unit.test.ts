import { expect, test } from "vitest";
import { nameFolders } from "@/cli/prompts/name-folders";

const seen = { version: 1, newest: 1, revision: 0, promptHash: "", casesHash: "" };
const harbour = { id: "aaaaaaaa-1", name: "Blue Harbour" };
const guide = (id: string, workspaceId: string | null, name = "Guide") => ({ id, name, workspaceId });
const foldersOf = (...args: Parameters<typeof nameFolders>) => nameFolders(...args).map(({ folder }) => folder);

test("an assistant's folder is in its client's, and a shared or unspellable name gets the id", () => {
  const assistants = [
    guide("11111111-1", null),
    guide("22222222-1", harbour.id),
    guide("33333333-1", harbour.id, "guide!"),
    guide("44444444-1", null, "案内"),
  ];
  expect(foldersOf({ workspaces: [harbour], assistants }, {})).toEqual([
    ".",
    "workspaces/blue-harbour",
    "assistants/guide",
    "assistants/assistant-44444444",
    "workspaces/blue-harbour/assistants/guide-22222222",
    "workspaces/blue-harbour/assistants/guide-33333333",
  ]);
});

test("what is renamed keeps its folder, and a newcomer with the old name does not take it", () => {
  const lock = { "workspaces/old/assistants/guide": { ...seen, workspaceId: harbour.id, assistantId: "11111111-1" } };
  const assistants = [guide("11111111-1", harbour.id, "Pilot"), guide("22222222-1", harbour.id)];
  expect(nameFolders({ workspaces: [harbour], assistants }, lock).slice(1)).toMatchObject([
    { folder: "workspaces/old", seen: undefined },
    { folder: "workspaces/old/assistants/guide", seen },
    { folder: "workspaces/old/assistants/guide-22222222", seen: undefined },
  ]);
});

test("a lock file without assistants still counts, and none can point outside the folder", () => {
  const lock = {
    ".": { ...seen, workspaceId: null },
    "workspaces/old": { ...seen, workspaceId: harbour.id },
    "assistants/../../out": { ...seen, workspaceId: null, assistantId: "11111111-1" },
    "assistants/guide": { ...seen, workspaceId: null, assistantId: "deleted" },
  };
  expect(nameFolders({ workspaces: [harbour], assistants: [guide("11111111-1", null)] }, lock)).toMatchObject([
    { folder: ".", seen },
    { folder: "workspaces/old", seen },
    { folder: "assistants/guide", seen: undefined },
  ]);
});
