/** Surfaces and accents are the brand's, as in app/globals.css. A route cannot link to the pages' compiled style. */
export const STYLE = `
:root {
  color-scheme: light dark;
  --ink: light-dark(#1b1b1f, #ededf0);
  --inkSoft: light-dark(#5c5c66, #a8a8b3);
  --mono: ui-monospace, "SF Mono", Menlo, Consolas, "Liberation Mono", monospace;
  scroll-padding-top: 3.5rem;
}
[data-theme="light"] { color-scheme: light }
[data-theme="dark"] { color-scheme: dark }
* { box-sizing: border-box; scrollbar-width: thin }
:focus-visible { outline: 2px solid var(--accentText); outline-offset: 2px }
body {
  margin: 0; background: var(--canvas); color: var(--ink); overflow-wrap: break-word;
  font: 15px/1.6 Inter, -apple-system, "Segoe UI", Roboto, Helvetica, Arial, sans-serif;
}
a { color: var(--accentText); text-underline-offset: 2px }
h1, h2, h3 { font-weight: 600; line-height: 1.3 }
h1 { margin: 0; font-size: 2rem; letter-spacing: -0.02em }
h2 { margin: 2.25rem 0 0.75rem; font-size: 1.25rem; letter-spacing: -0.01em }
h2 a, header a, nav a, .cards a { color: inherit; text-decoration: none }
h2 a:hover::after { content: " #"; color: var(--inkSoft) }
h3 { margin: 1.75rem 0 0; padding-bottom: 0.5rem; border-bottom: 1px solid var(--line); font-size: 0.9375rem }
h3 span, summary span { margin-left: 0.375rem; color: var(--inkSoft); font-size: 0.8125rem; font-weight: 400 }
h3 + p { color: var(--inkSoft); font-size: 0.875rem }
p { margin: 0.75rem 0 }
code { padding: 0.1em 0.3em; border-radius: 0.3em; background: var(--muted); font: 0.875em var(--mono) }
pre, figure, .errors, nav.example, .cards a { border: 1px solid var(--line); border-radius: 0.75rem; background: var(--sidebar) }
pre { margin: 1rem 0; padding: 0.875rem 1rem; overflow-x: auto; font-size: 0.78rem }
pre code { padding: 0; background: none; font-size: inherit }
summary { cursor: pointer }
nav ul, .fields, .cards { margin: 0; padding: 0; list-style: none }
.lead { margin-top: 0.5rem; color: var(--inkSoft); font-size: 1.0625rem }
.prose { max-width: 46rem }
.table { margin: 1rem 0; overflow-x: auto }
table { width: 100%; border-collapse: collapse; font-size: 0.875rem }
th, td { padding: 0.5rem 1rem 0.5rem 0; border-bottom: 1px solid var(--line); text-align: left; vertical-align: top }
th { color: var(--inkSoft); font-weight: 500 }

header {
  position: sticky; top: 0; z-index: 1; display: flex; align-items: center; gap: 1.25rem; height: 3.5rem;
  padding: 0 1.25rem; border-bottom: 1px solid var(--line); background: var(--canvas); font-size: 0.875rem; white-space: nowrap;
}
header > a:hover { color: var(--accentText) }
.skip { position: absolute; top: -4rem; padding: 0.5rem 1rem; background: var(--canvas) }
.skip:focus { top: 0.5rem }
.brand { display: flex; align-items: center; gap: 0.5rem; min-width: 0; margin-right: auto; font-size: 1rem; font-weight: 600 }
.brand img { width: 1.75rem; height: 1.75rem; border-radius: 0.4rem; object-fit: contain }
.brand span { overflow: hidden; text-overflow: ellipsis }
.brand small { color: var(--inkSoft); font-size: inherit; font-weight: 400 }
nav { font-size: 0.875rem }
nav p, figcaption { margin: 1.25rem 0.625rem 0.25rem; color: var(--inkSoft); font-size: 0.75rem; font-weight: 600 }
nav a { display: flex; align-items: baseline; gap: 0.5rem; padding: 0.25rem 0.625rem; border-radius: 0.5rem }
nav a:hover { background: var(--muted) }
nav a[aria-current] { background: var(--accentSoft); color: var(--accentText); font-weight: 500 }
.subjects { padding: 0.625rem; border-bottom: 1px solid var(--line); background: var(--sidebar) }
.subjects > div { display: none }
.subjects summary { padding: 0.125rem 0.625rem; font-weight: 500 }
main { max-width: 80rem; padding: 2rem 1.25rem 5rem }

.cards { display: grid; grid-template-columns: repeat(auto-fill, minmax(15rem, 1fr)); gap: 0.75rem }
.cards a { display: block; height: 100%; padding: 0.875rem 1rem; color: var(--inkSoft); font-size: 0.875rem }
.cards a:hover { border-color: var(--accentText) }
.cards b { display: block; color: var(--ink); font-weight: 600 }
nav.example { padding: 0 0.375rem 0.5rem }
nav.example p { margin-top: 0.75rem }
nav .method { flex: 0 0 2.75rem }

article { margin-top: 2.5rem; padding-top: 2.5rem; border-top: 1px solid var(--line) }
article h2 { margin: 0 }
.route { display: flex; align-items: baseline; gap: 0.5rem; margin: 0.5rem 0 }
.route code, .field code { min-width: 0; padding: 0; background: none }
.with-callers .route + p { margin-top: 0; color: var(--inkSoft); font-size: 0.8125rem }
.method { color: light-dark(#854d08, #f0c05f); font: 700 0.72rem var(--mono) }
.get { color: light-dark(#14693a, #6fd49b) }
.post { color: light-dark(#1d4ed8, #93b8ff) }
.delete { color: light-dark(#b42318, #ff9c92) }
.event { color: light-dark(#6d28d9, #c9b1ff) }
figure { margin: 0 }
figcaption { margin: 0; padding: 0.5rem 1rem; border-bottom: 1px solid var(--line) }
figure pre { margin: 0; border: 0; white-space: pre-wrap; overflow-wrap: anywhere }
.errors { margin-top: 0.75rem; font-size: 0.8125rem }
.errors summary { padding: 0.5rem 1rem; border-radius: 0.75rem; outline-offset: -2px; font-weight: 600 }
.errors dl { display: grid; grid-template-columns: auto minmax(0, 1fr); gap: 0 0.75rem; margin: 0; padding: 0.25rem 1rem 0.5rem }
.errors dt { font-weight: 600 }
.errors dd { margin: 0 }
.errors p { margin: 0 0 0.5rem }

.fields > li { padding: 0.625rem 0; font-size: 0.875rem }
.fields > li + li { border-top: 1px solid var(--line) }
.fields p { margin: 0.25rem 0 0 }
.fields .field { margin: 0 }
.field code { margin-right: 0.25rem; font-size: 0.8125rem; font-weight: 700 }
.field span, .field b { color: var(--inkSoft); font-size: 0.78rem }
.field b { margin-left: 0.25rem; color: light-dark(#854d08, #f0c05f); font-weight: 500 }
.values { line-height: 1.9 }
.shapes details { width: fit-content; max-width: 100%; margin-top: 0.625rem; padding: 0 0.75rem; border: 1px solid var(--line); border-radius: 0.75rem }
.shapes details[open] { width: auto }
.shapes summary { padding: 0.1875rem 0; color: var(--inkSoft); font-size: 0.78rem }

@media (max-width: 40rem) {
  header { gap: 0.875rem }
  .brand small { display: none }
  tr { display: flex; flex-wrap: wrap; gap: 0.125rem 0.75rem; padding: 0.5rem 0; border-bottom: 1px solid var(--line) }
  th, td { padding: 0; border: 0 }
  th + th::before { content: "·"; margin-right: 0.75rem }
  td:last-child { flex-basis: 100% }
  td:first-child { font-weight: 600 }
}
@media (min-width: 52rem) {
  .subjects {
    position: fixed; inset: 3.5rem auto 0 0; width: 15rem; padding-bottom: 2rem; overflow-y: auto;
    border-right: 1px solid var(--line); border-bottom: 0;
  }
  .subjects > div { display: block }
  .subjects > details { display: none }
  main { margin-left: 15rem; padding: 3rem 2.5rem 6rem }
}
@media (min-width: 75rem) {
  .opening, article { display: grid; grid-template: auto 1fr / minmax(0, 6fr) minmax(0, 5fr); gap: 0 2.5rem }
  .opening { grid-template-columns: minmax(0, 1fr) 19rem }
  .example { position: sticky; top: 4.5rem; grid-area: 1 / 2 / 3; align-self: start; max-height: calc(100vh - 5.5rem); overflow-y: auto }
  .shapes > p:first-child { margin-top: 0 }
}
`;
