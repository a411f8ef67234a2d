import type { Subject } from "../subject";

export const knowledge: Subject = {
  title: "Knowledge",
  summary: "Load files, texts and websites for assistants to answer from, and search them.",
  description: `
    A knowledge base belongs to one client or to the whole agency, and never moves. It holds sources, which are cut
    into passages.

    Sources are indexed in the background. One is \`pending\` until keywords can find it, and is then \`ready\`, or has
    \`failed\` and says why. Editing or replacing a source leaves no gap: search finds the old content until the new is
    wholly indexed, and keeps the old if the new fails.

    A person can make 1,200 changes and 3,000 searches a minute.

    ## Websites

    The crawler calls itself \`KnowledgeBot\`, and obeys \`robots.txt\`, \`noindex\` and \`nofollow\`. It sends no
    cookies, runs no JavaScript, and does not follow a redirect to another site. It goes up to 10 links deep, for up to
    12 hours.

    | When a refresh finds that | Then |
    | --- | --- |
    | A page is gone, barred to crawlers or no longer linked | The page is dropped when the crawl ends |
    | A page fails in any other way | It shows the error, and search still finds its old text |
    | The crawl stops early | Nothing is dropped |
    | No page can be read, or one is left and five or more are missing | The site fails, and only the barred pages are dropped |`,
  fields: {
    ready: "How many have this status.",
    pending: "How many have this status.",
    failed: "How many have this status.",
    source: "The source's id.",
    error: "Why it failed.",
    siteId: "The website that this page belongs to.",
    workspaceId: "Its client, or null for the whole agency.",
    bytes: "Its size.",
  },
  operations: {
    "POST /api/admin/knowledge": {
      summary: "Make a knowledge base",
      description: `
        The agency and each client can have 1,000. A base is searched once an assistant has it in
        \`knowledgeBaseIds\`.`,
      errors: ["conflict"],
    },
    "GET /api/admin/knowledge": { summary: "List knowledge bases" },
    "GET /api/admin/knowledge/{id}": {
      summary: "Get a knowledge base",
      description: "Poll this until `pending` is 0 to learn when its sources are indexed.",
    },
    "PATCH /api/admin/knowledge/{id}": { summary: "Rename a knowledge base" },
    "DELETE /api/admin/knowledge/{id}": { summary: "Delete a knowledge base" },
    "POST /api/admin/knowledge/{id}/sources": {
      summary: "Add texts, answers or websites",
      description: `
        If one source is refused, none is added.

        A website stays pending until its crawl has ended and its pages are indexed. Each page is a source of its own,
        and the site's \`notes\` say what was left out. Adding an address again refreshes it.`,
      input: {
        "sources.url": `
          An address without a scheme gets \`https://\`. Its fragment and tracking parameters are dropped. A private
          address is refused, and so is one with a name and password.`,
        "sources.crawl": `
          Also reads the pages that it leads to, on the same host and under the same path, up to 1,000. Given a
          sitemap, it reads only that sitemap's pages.`,
        "sources.refreshDays": "Days between fetches, which is 7 by default. With null, it is fetched only once.",
      },
      output: { sources: "In the order in which they were sent." },
      errors: ["knowledge_full"],
      example: {
        sources: [
          { title: "Refunds", text: "Refunds take 14 days." },
          { url: "example.com/help", crawl: true },
        ],
      },
    },
    "POST /api/admin/knowledge/{id}/files": {
      summary: "Add a file",
      description: `
        It takes the formats that [an attachment](/api/docs/chat#postAttachments) does. The text of a scan or a picture
        is recognised. A file may hold 5 million characters, and reading it may take 10 minutes.`,
      input: { name: "The file's name, which becomes the source's title." },
      errors: ["knowledge_full"],
    },
    "POST /api/admin/knowledge/{id}/pairs": {
      summary: "Import questions and answers",
      description: `
        The body is a CSV or XLSX file with one pair in each row, and up to 10,000 rows. The columns are found by their
        headings, or else by what the cells hold.

        A question that the base has already takes the file's answer, so importing a file again doubles nothing and
        deletes nothing. If the quota runs out part of the way, importing again adds the rest.`,
      input: { encoding: "The code page of a CSV file, if the guess was wrong." },
      output: { skipped: "The rows that lack a question or an answer, repeat a question, or have too many cells." },
      errors: ["knowledge_full"],
    },
    "GET /api/admin/knowledge/{id}/sources": {
      summary: "List sources",
      description: "The newest come first.",
    },
    "GET /api/admin/knowledge/{id}/sources/{source}": { summary: "Get a source" },
    "PATCH /api/admin/knowledge/{id}/sources/{source}": {
      summary: "Change a source",
      errors: ["knowledge_full"],
    },
    "PUT /api/admin/knowledge/{id}/sources/{source}/file": {
      summary: "Replace a file",
      errors: ["knowledge_full"],
    },
    "POST /api/admin/knowledge/{id}/sources/{source}/refresh": {
      summary: "Read a source again",
      description: "A page that has not changed is not indexed again.",
    },
    "DELETE /api/admin/knowledge/{id}/sources/{source}": {
      summary: "Delete a source",
      description: `
        It is gone from search when the request answers. Replies that cited it keep the passages that they quoted. A
        website's page that you delete stays out of later crawls.`,
    },
    "POST /api/admin/knowledge/{id}/search": {
      summary: "Search a knowledge base",
      description: `
        The best passages come first. Every base is searched by keywords, and by meaning too if it has an embedding
        model.`,
      input: { limit: "The most passages to give." },
      output: { "passages.sourceId": "For a website, this is the page's id." },
      example: { query: "How long do refunds take?", limit: 5 },
    },
    "GET /api/admin/knowledge/quota": {
      summary: "Get the quota",
      output: {
        used: "In bytes. A source counts for its size, or for its text if that is more, and for at least 1 kB.",
        limit: "In bytes, for all of the agency's bases together. Null is no limit.",
      },
    },
    "GET /api/admin/knowledge/meaning": { summary: "Get the embedding model" },
    "PUT /api/admin/knowledge/meaning": {
      summary: "Choose the embedding model",
      description: `
        It serves all of the agency's bases. Saving a model embeds one word with it, and is refused if that fails.
        Search uses the old model until the new one has every passage.`,
      input: {
        model: "A model, or `automatic` to choose one by the keys that there are, or `off`, which deletes the vectors.",
      },
      example: { model: "automatic" },
    },
  },
};
