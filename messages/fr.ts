import account from "./fr/account";
import api from "./fr/api";
import auth from "./fr/auth";
import chat from "./fr/chat";
import claims from "./fr/claims";
import common from "./fr/common";
import dictation from "./fr/dictation";
import entry from "./fr/entry";
import errors from "./fr/errors";
import fields from "./fr/fields";
import files from "./fr/files";
import inbox from "./fr/inbox";
import insights from "./fr/insights";
import keys from "./fr/keys";
import knowledge from "./fr/knowledge";
import leaving from "./fr/leaving";
import legal from "./fr/legal";
import markdown from "./fr/markdown";
import people from "./fr/people";
import replies from "./fr/replies";
import sharing from "./fr/sharing";
import shell from "./fr/shell";
import sso from "./fr/sso";
import summaries from "./fr/summaries";
import usage from "./fr/usage";
import visitors from "./fr/visitors";
import widget from "./fr/widget";

export const french = {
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
