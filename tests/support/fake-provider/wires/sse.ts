export const EVENT_STREAM = "text/event-stream";

export const data = (payload: unknown) => `data: ${JSON.stringify(payload)}\n\n`;

/** A named event whose payload repeats the name as `type`. */
export const event = (type: string, fields: object = {}) => `event: ${type}\n${data({ type, ...fields })}`;
