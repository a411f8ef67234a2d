/** scripts/build-embed.ts makes this stylesheet a string. */
declare const text: string;
export default text;
