export const chatHref = (id: string): string => `/settings/inbox?chat=${id}`;

/** An address is a stranger's text, and must not add a subject or another recipient to the link. */
export const toMailLink = (email: string): string => `mailto:${encodeURIComponent(email).replace("%40", "@")}`;
