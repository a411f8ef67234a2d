export default {
  titles: {
    terms: "Terms of service",
    dpa: "Data-processing agreement",
  },
  version: "Version {version}, of <date></date>",
  unreviewed: "This is a template. It needs a lawyer's review before anyone relies on it.",
} as const;
