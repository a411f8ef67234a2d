import account from "./en/account";
import api from "./en/api";
import auth from "./en/auth";
import chat from "./en/chat";
import claims from "./en/claims";
import common from "./en/common";
import dictation from "./en/dictation";
import entry from "./en/entry";
import errors from "./en/errors";
import fields from "./en/fields";
import files from "./en/files";
import inbox from "./en/inbox";
import insights from "./en/insights";
import keys from "./en/keys";
import knowledge from "./en/knowledge";
import leaving from "./en/leaving";
import legal from "./en/legal";
import markdown from "./en/markdown";
import people from "./en/people";
import replies from "./en/replies";
import sharing from "./en/sharing";
import shell from "./en/shell";
import sso from "./en/sso";
import summaries from "./en/summaries";
import usage from "./en/usage";
import visitors from "./en/visitors";
import widget from "./en/widget";

export const english = {
  account,
  api,
  auth,
  chat,
  claims,
  common,
  dictation,
  entry,
  errors,
  fields,
  files,
  inbox,
  insights,
  keys,
  knowledge,
  leaving,
  legal,
  markdown,
  people,
  replies,
  sharing,
  shell,
  sso,
  summaries,
  usage,
  visitors,
  widget,
};
