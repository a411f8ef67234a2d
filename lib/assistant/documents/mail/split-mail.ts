const HEADERS_WITHIN_BYTES = 64 * 1024;

/** A byte-order mark, empty lines, or the line with which a mailbox begins each message. */
const LEAD = /^(?:\xef\xbb\xbf)?[\r\n]*(>?From [^\n]*\n)?/;
const NEXT_IN_MAILBOX = /\n\r?\nFrom \S+ [^\n]{0,60}\d:\d\d[^\n]{0,30}\n(?=[\w-]+:)/;

const HEADER_OR_ITS_REST = /^(?:[!-9;-~]+:|[ \t])/;
const FOR_PEOPLE = /^(?:from|to|subject):|^content-type:\s*multipart\//im;
const FOR_PROGRAMS =
  /^(?:mime-version:\s*1|message-id:\s*<|return-path:\s*<|received:\s*(?:from|by) \S+\.|content-transfer-encoding:|content-type:\s*(?:text|multipart|application)\/)|=\?[\w-]+\?[bq]\?/im;

/** A message has headers that only a program writes. A note that someone began with From, To and Subject stays text. */
export function isMail(bytes: Buffer): boolean {
  const start = bytes.toString("latin1", 0, HEADERS_WITHIN_BYTES).replace(LEAD, "");
  if (!/^[A-Za-z][\w.-]*:/.test(start)) return false;
  const [headers = ""] = start.split(/\r?\n(?:\r?\n|$)/, 1);
  // The last line may be cut short.
  const lines = headers.split("\n").slice(0, -1);
  return lines.every((line) => HEADER_OR_ITS_REST.test(line)) && FOR_PEOPLE.test(headers) && FOR_PROGRAMS.test(headers);
}

/** The one message of a mail file, or each of a mailbox's. */
export function* splitMail(bytes: Buffer): Generator<Buffer> {
  const [lead = "", mailboxLine] = LEAD.exec(bytes.toString("latin1", 0, HEADERS_WITHIN_BYTES)) ?? [];
  if (!mailboxLine) yield bytes.subarray(lead.length);
  else
    for (const message of bytes.toString("latin1", lead.length).split(NEXT_IN_MAILBOX))
      yield Buffer.from(message, "latin1");
}
