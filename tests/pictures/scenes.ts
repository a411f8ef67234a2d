import type { Page } from "@playwright/test";
import { button, lastReply, openAs } from "../support/browser";
import { LAST_MONTH } from "./fill-agency";
import type { Subjects } from "./fill-client";
import { EXCHANGES } from "./replies";
import type { Stage } from "./start-stage";

export type Scene = {
  /** The window's width and height, chosen so that its edge cuts no text. */
  size: [number, number];
  arrange(page: Page): Promise<void>;
};

/** By the name of the picture in docs/images. */
export function listScenes({ operator, owner, manager, member, website }: Stage, ids: Subjects): Record<string, Scene> {
  return {
    widget: {
      size: [1280, 880],
      async arrange(page) {
        await page.goto(website);
        await button(page, "Ask what a check-up costs").click();
        await page.frameLocator("iframe").getByRole("button", { name: "Good reply" }).waitFor();
      },
    },
    chat: { size: [1180, 766], arrange: (page) => openAs(page, member, `/c/${ids.plainChat}`) },
    citation: {
      size: [1040, 670],
      async arrange(page) {
        await openAs(page, member, `/c/${ids.citingChat}`);
        await lastReply(page)
          .getByRole("button", { name: /^Source \d/ })
          .first()
          .click();
        await page.getByRole("link", { name: /^Open at page/ }).waitFor();
      },
    },
    approval: { size: [1040, 704], arrange: (page) => openAs(page, member, `/c/${ids.toolChat}`) },
    inbox: {
      size: [1180, 700],
      async arrange(page) {
        await openAs(page, manager, `/settings/inbox?chat=${ids.visitorChat}`);
        await page.getByRole("textbox", { name: "Your reply" }).fill("We do. Would 10:20 or 15:00 suit you?");
      },
    },
    assistant: {
      size: [1180, 766],
      async arrange(page) {
        await openAs(page, owner, `/settings/assistants/${ids.guide}`);
        await button(page, EXCHANGES.crown.question).click();
        await lastReply(page).getByRole("list", { name: "Sources" }).waitFor();
      },
    },
    knowledge: { size: [1040, 840], arrange: (page) => openAs(page, owner, `/settings/knowledge/${ids.handbook}`) },
    prompt: { size: [1240, 700], arrange: (page) => openAs(page, owner, "/settings/prompt") },
    "widget-setup": { size: [1180, 832], arrange: (page) => openAs(page, owner, `/settings/widgets/${ids.widget}`) },
    brand: { size: [1040, 700], arrange: (page) => openAs(page, owner, "/settings/brand") },
    providers: { size: [1040, 740], arrange: (page) => openAs(page, owner, "/settings/providers") },
    client: { size: [1040, 820], arrange: (page) => openAs(page, owner, `/settings/clients/${member.workspaceId}`) },
    usage: {
      size: [1040, 700],
      async arrange(page) {
        await openAs(page, owner, `/settings/usage?month=${LAST_MONTH}`);
        await page.getByLabel("Chart", { exact: true }).selectOption("Cost");
      },
    },
    operator: { size: [1120, 832], arrange: (page) => openAs(page, operator, "/settings/agencies") },
    api: {
      size: [1280, 786],
      async arrange(page) {
        await page.goto(`${owner.origin}/api/docs/chat#postChat`);
      },
    },
  };
}
