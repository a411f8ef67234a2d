import account from "./pt/account";
import api from "./pt/api";
import auth from "./pt/auth";
import chat from "./pt/chat";
import claims from "./pt/claims";
import common from "./pt/common";
import dictation from "./pt/dictation";
import entry from "./pt/entry";
import errors from "./pt/errors";
import fields from "./pt/fields";
import files from "./pt/files";
import inbox from "./pt/inbox";
import insights from "./pt/insights";
import keys from "./pt/keys";
import knowledge from "./pt/knowledge";
import leaving from "./pt/leaving";
import legal from "./pt/legal";
import markdown from "./pt/markdown";
import people from "./pt/people";
import replies from "./pt/replies";
import sharing from "./pt/sharing";
import shell from "./pt/shell";
import sso from "./pt/sso";
import summaries from "./pt/summaries";
import usage from "./pt/usage";
import visitors from "./pt/visitors";
import widget from "./pt/widget";

export const portuguese = {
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
