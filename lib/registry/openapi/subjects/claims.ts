import type { Subject } from "../subject";

export const claims: Subject = {
  title: "Claims and glossary",
  summary: "Break a summary into statements that someone can check, and relate them.",
  description: `
    A claim is extracted by a model or written by hand. Whoever may open a summary may read and change its claims. A
    summary can have 2,000, nested 6 levels deep.

    Each workspace has a glossary of up to 200 types, named objects and relation types. \`supports\` and
    \`conflicts-with\` are built in.

    In a minute, a member can start 10 extractions, and make 100 calls on claims and 50 on relations.

    ## Errors

    The routes of claims and jobs give a fixed \`error\` beside the usual \`code\`, and put the sentence for a person
    in \`message\`.

    | Status | \`error\` |
    | --- | --- |
    | 400 | \`Validation error\`, also for a cycle of parents, a claim related to itself, or nesting that is too deep |
    | 401 | \`Authentication required\` |
    | 404 | \`Claim not found\`, \`Summary not found\` and the like |
    | 409 | \`Claim relation already exists between these claims\` |
    | 429 | \`Rate limit exceeded\` |
    | 500 | \`Internal server error\` |`,
  fields: {
    text: "The statement.",
    gloss: "The same statement as a list of text and references. Unless you give one, it is made from `text`.",
    refId: "An entry of the glossary.",
    parentClaimId: "A claim of the same summary, or null.",
    textSpans: `
      Its source, in UTF-16 code units of the summary's text. An end past the text is cut back to it. After an edit, a
      span is reported where its words now stand, and is left out while they are nowhere.`,
    confidence: "From a model, this is its estimate of how plainly the summary says so, and not of whether it is true.",
    claimerType: "Who holds the claim.",
    claimerGloss: "Who holds the claim.",
    claimRelation: 'How they hold it, such as "believes".',
    claimEventId: "Your own id for its context. An extraction leaves it null.",
    claimTimeId: "Your own id for its context. An extraction leaves it null.",
    claimLocationId: "Your own id for its context. An extraction leaves it null.",
    modelUsed: "Null for someone who may see only the assistant.",
    summaryType: "By default it is `collection` for a summary of summaries, and otherwise `video`.",
    relationTypeId: "The `key` of a relation type in the glossary.",
    key: "A relation type's `relationTypeId`, which survives renaming.",
    failedReason: "Only the member who started the job is told this.",
    extractionTime: "In seconds.",
  },
  operations: {
    "POST /api/summaries/{id}/claims/extract": {
      summary: "Extract claims",
      description: `
        This starts a job, on the caller's keys and budgets. A summary has one extraction at a time, so a second is a
        409. The model quotes the summary, and a quote that is not there gives no span.`,
      input: {
        strategy: "A claim for each sentence, one for each unit of meaning, or claims with subclaims.",
        maxClaims: "Subclaims count too. Over this, upper levels are kept first, and then the most confident.",
        minConfidence: "A claim below this is dropped, with its subclaims.",
        includeOntology: "The model sees the glossary's types, and their names become `typeRef` items.",
        includeAnnotations: "The same for named objects, as `objectRef` items.",
        ontologyDepth:
          "`names-and-glosses` adds definitions. `full` also adds each object's type, and the relation types.",
      },
      errors: ["feature_not_in_plan", "conflict"],
    },
    "GET /api/jobs/{id}": {
      summary: "Get a job",
      description: `
        Poll this until \`state\` is \`completed\` or \`failed\`. Polling has no rate limit. A job that fails stores
        nothing. If a worker dies, the job starts over up to three times, and its calls are paid for again. A job
        that no worker has attended to for 5 minutes fails, as does one that has been queued for an hour.`,
    },
    "GET /api/summaries/{id}/claims/extract": { summary: "Get a summary's latest job" },
    "GET /api/summaries/{id}/claims": {
      summary: "List claims",
      description: `
        The root claims, oldest first, each with its subclaims. With a filter, only matching claims come back. A
        subclaim whose parent is left out moves up to take the parent's place, and keeps its \`parentClaimId\`.`,
      input: {
        search: "Words and quoted phrases to look for in the text or the gloss.",
        model: "With or without its provider.",
      },
    },
    "POST /api/summaries/{id}/claims": {
      summary: "Add a claim",
      errors: ["conflict"],
    },
    "POST /api/summaries/{id}/claims/bulk": {
      summary: "Add several claims",
      description: "All are stored, or none.",
      errors: ["conflict"],
    },
    "DELETE /api/summaries/{id}/claims": { summary: "Delete all of a summary's claims" },
    "GET /api/claims/{id}": { summary: "Get a claim" },
    "PUT /api/claims/{id}": {
      summary: "Change a claim",
      description: "Send only the fields that change. A new `parentClaimId` moves it.",
      example: { text: "The rocket launched in December 2021." },
    },
    "DELETE /api/claims/{id}": {
      summary: "Delete a claim",
      description: "Its subclaims go with it.",
    },
    "GET /api/claims/{id}/relations": { summary: "List a claim's relations" },
    "POST /api/claims/{id}/relations": {
      summary: "Relate two claims",
      description: "A claim can have 200 outgoing relations.",
      input: { targetClaimId: "A claim of any summary in the same workspace." },
      errors: ["conflict"],
    },
    "DELETE /api/claims/relations/{id}": { summary: "Delete a relation" },
    "GET /api/glossary": {
      summary: "Get the glossary",
      input: { summaryId: "Gives the glossary of this summary's workspace, in place of the current one's." },
    },
    "POST /api/glossary": {
      summary: "Add an entry",
      errors: ["conflict"],
    },
    "PUT /api/glossary/{id}": { summary: "Change an entry" },
    "DELETE /api/glossary/{id}": {
      summary: "Delete an entry",
      description: "A relation type that is in use cannot be deleted.",
    },
  },
};
