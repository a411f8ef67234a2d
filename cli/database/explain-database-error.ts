/** What pgcrypto says when the embedded stack's Vault is given another root key. */
const WRONG_ROOT_KEY = "Wrong key or corrupt data";

export function explainDatabaseError({ message }: Error): string {
  return message === WRONG_ROOT_KEY
    ? "Vault cannot open its secrets: postgres/vault-root.key in the data folder is not the one that sealed them."
    : `The database refused: ${message}`;
}
