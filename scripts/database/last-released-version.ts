/** Migrations up to this version are in people's databases, so they never change. Raise it with each release. */
export const LAST_RELEASED_VERSION = "20261220002400";
