import { once } from "node:events";
import { createServer } from "node:http";
import { settings } from "@/lib/core/infra/settings";
import { listenOnLoopback } from "@/supabase/embedded/listen-on-loopback";
import { drawPracticeWebsite } from "./draw-practice-website";

export const WEBSITE_HOSTNAME = "harbour-dental.localhost";

export type PracticeWebsite = {
  origin: string;
  /** Pastes a widget's snippet into its pages. `host` is the origin that serves the widget. */
  install(host: string, widgetId: string): void;
};

/** Stands for the dental practice's own website. It takes the port after the demo's, or any other if that is in use. */
export async function startPracticeWebsite(): Promise<PracticeWebsite> {
  let pages = drawPracticeWebsite("");
  const server = createServer(({ url = "/" }, response) => {
    const page = pages.get(url.split("?")[0] ?? "");
    response.writeHead(page ? 200 : 404, { "content-type": "text/html; charset=utf-8" }).end(page ?? "No such page.");
  });
  let port = settings().PORT + 1;
  try {
    await once(server.listen(port, "127.0.0.1"), "listening");
  } catch {
    port = await listenOnLoopback(server);
  }
  return {
    origin: `http://${WEBSITE_HOSTNAME}:${port}`,
    install(host, widgetId) {
      pages = drawPracticeWebsite(`src="${host}/widget.js" data-widget="${widgetId}"`);
    },
  };
}
