export default { onlyInEnglish: "This page is only in English." } as const;
