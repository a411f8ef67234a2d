import account from "./es/account";
import api from "./es/api";
import auth from "./es/auth";
import chat from "./es/chat";
import claims from "./es/claims";
import common from "./es/common";
import dictation from "./es/dictation";
import entry from "./es/entry";
import errors from "./es/errors";
import fields from "./es/fields";
import files from "./es/files";
import inbox from "./es/inbox";
import insights from "./es/insights";
import keys from "./es/keys";
import knowledge from "./es/knowledge";
import leaving from "./es/leaving";
import legal from "./es/legal";
import markdown from "./es/markdown";
import people from "./es/people";
import replies from "./es/replies";
import sharing from "./es/sharing";
import shell from "./es/shell";
import sso from "./es/sso";
import summaries from "./es/summaries";
import usage from "./es/usage";
import visitors from "./es/visitors";
import widget from "./es/widget";

export const spanish = {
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
