import { domainToASCII } from "node:url";
import { parse } from "tldts";
import { fieldError } from "@/lib/core/infra/errors";
import { phrase } from "@/lib/core/infra/phrase";

/** Public under many endings, such as yahoo.com and yahoo.co.uk. */
const PUBLIC_NAMES = new Set(
  "aol gmail gmx googlemail hotmail outlook protonmail yahoo yandex ymail yopmail guerrillamail".split(" "),
);
const PUBLIC_DOMAINS = new Set(
  `126.com 163.com att.net bk.ru bol.com.br btinternet.com comcast.net cox.net daum.net duck.com email.com fastmail.com
  fastmail.fm foxmail.com free.fr freenet.de hanmail.net hey.com icloud.com inbox.ru interia.pl laposte.net libero.it
  list.ru live.ca live.co.uk live.com live.com.au live.de live.fr live.it live.nl mac.com mail.com mail.ru mailbox.org
  mailinator.com me.com msn.com naver.com o2.pl onet.pl orange.fr pm.me posteo.de proton.me qq.com rambler.ru
  rediffmail.com rocketmail.com sbcglobal.net seznam.cz sfr.fr sina.com sky.com t-online.de tuta.com tuta.io
  tutanota.com ukr.net uol.com.br verizon.net virgilio.it wanadoo.fr web.de wp.pl ya.ru zoho.com zohomail.com`.split(
    /\s+/,
  ),
);

/** The domain as it stands in an address, or an error that says why it cannot admit people. */
export function normalizeSignupDomain(text: string): string {
  const typed = text.trim().replace(/^@|\.$/g, "");
  const name = /^[\p{L}\p{M}\p{N}.-]+$/u.test(typed) ? domainToASCII(typed) : "";
  const { domain, domainWithoutSuffix } = parse(name);
  if (!domain || !/^([a-z0-9]([a-z0-9-]*[a-z0-9])?\.)+[a-z][a-z0-9-]+$/.test(name)) {
    throw fieldError("domains", phrase("people.errors.notADomain", { text: text.trim().toWellFormed() }));
  }
  if (PUBLIC_DOMAINS.has(domain) || PUBLIC_NAMES.has(domainWithoutSuffix ?? "")) {
    throw fieldError("domains", phrase("people.errors.publicDomain", { domain: name }));
  }
  return name;
}
