import { PRACTICE_PAGES } from "./practice-pages";

const STYLE = `
  body { margin: 0; background: #f7f5ef; color: #16302a; font: 17px/1.6 system-ui, sans-serif }
  header, main, footer { max-width: 1120px; margin: auto; padding: 24px }
  header, nav, .actions { display: flex; flex-wrap: wrap; align-items: center; gap: 12px 28px }
  header > a, h1, h2 { font-family: Georgia, serif; font-weight: 400; line-height: 1.15 }
  header > a { margin-right: auto; font-size: 24px }
  a { color: inherit; text-decoration: none }
  nav, footer { font-size: 15px }
  nav a:hover { text-decoration: underline }
  h1 { max-width: 12em; margin: 48px 0 20px; font-size: clamp(36px, 6vw, 60px) }
  p { max-width: 32em; color: #435b55 }
  button { padding: 14px 24px; border: 0; border-radius: 6px; background: #16302a; color: #fff; font: inherit; cursor: pointer }
  .actions { margin: 32px 0 64px }
  .actions a { text-decoration: underline }
  .cards { display: grid; grid-template-columns: repeat(auto-fit, minmax(240px, 1fr)); gap: 20px }
  .cards a { padding: 8px 24px; border-radius: 10px; background: #e4ede4 }`;

const cards = PRACTICE_PAGES.map(
  ({ path, title, teaser }) => `<a href="${path}"><h2>${title}</h2><p>${teaser}</p></a>`,
);

const HOME = `<h1>Unhurried dentistry, down by the water</h1>
  <p>A family practice with time for your questions. New patients are welcome, and nervous ones most of all.</p>
  <div class="actions">
    <button onclick="siteChat('send', 'How much is a check-up?')">Ask what a check-up costs</button>
    <a href="/chat">The chat inside a page</a>
  </div>
  <div class="cards">${cards.join("")}</div>`;

function drawPage(main: string, snippet: string): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Harbour Dental</title>
<link rel="icon" href="data:,">
<style>${STYLE}</style>
<script>window.siteChat ||= (...call) => (siteChat.q ||= []).push(call);</script>
<header>
  <a href="/">Harbour Dental</a>
  <nav>${PRACTICE_PAGES.map(({ path, title }) => `<a href="${path}">${title}</a>`).join("")}</nav>
</header>
<main>${main}</main>
<footer>An example website. This practice does not exist.</footer>
${snippet}
</html>`;
}

/** The website's pages by path, as a client might have made them. `widget` is the attributes of its script. */
export function drawPracticeWebsite(widget: string): Map<string, string> {
  const bubble = `<script ${widget} async></script>`;
  const drawText = ({ path, title, paragraphs }: (typeof PRACTICE_PAGES)[number]): [string, string] => [
    path,
    drawPage(`<h1>${title}</h1>${paragraphs.map((text) => `<p>${text}</p>`).join("")}`, bubble),
  ];
  return new Map([
    ["/", drawPage(HOME, bubble)],
    ["/chat", drawPage(`<h1>Ask us anything</h1><script ${widget} data-inline></script>`, "")],
    ...PRACTICE_PAGES.map(drawText),
  ]);
}
