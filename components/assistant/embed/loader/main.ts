// The script that a website pastes in. It is a guest there: it adds one element and one global, and stays under 5 kB.
import { type Api, createApi } from "./create-api";
import { warn } from "./warn";

type Stub = { q?: Parameters<Api>[] };

function start(script: HTMLScriptElement): void {
  const globals = window as unknown as Record<string, (Partial<Api> & Stub) | undefined>;
  const name = script.dataset.api || "siteChat";
  const found = globals[name];
  // An earlier copy of this script is running, and looks after every chat on the page.
  if (found?.mount) return void found.mount(script);

  const api = createApi();
  globals[name] = api;
  api.mount(script);
  for (const call of found?.q ?? []) api(...call);
}

if (document.currentScript) start(document.currentScript as HTMLScriptElement);
else warn('Load the script as in the snippet, without type="module".');
