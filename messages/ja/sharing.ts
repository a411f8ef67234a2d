import type { Translation } from "../shapes";

export default {
  share: "共有",
  shared: "共有中",
  stop: "共有を停止",
  stopped: "リンクを無効にしました。",
  dialog: {
    title: "このチャットを共有",
    description:
      "リンクには、あなたの名前、チャットのタイトル、ここまでのメッセージ、ファイルが表示されます。後から追加・編集した内容は、リンクを更新するまで共有されません。",
    readers: "閲覧できるのは「{workspace}」のメンバーと管理者だけです。リンクとログインが必要です。",
    create: "リンクを作成",
    update: "リンクを更新",
    view: "共有ページを見る",
    asOf: "<time></time> 時点のチャットが表示されます。",
    behind: "その後、チャットが変更されています。",
    agencyLink: "このサイトのリンク",
    agencyLinkHint:
      "上のリンクはワークスペース専用サイトのものです。管理者など、このサイトでログインする人には次のリンクをお使いください。",
  },
  list: {
    title: "共有したチャット",
    description: "リンクを作成したチャットです。この一覧はあなたにだけ表示されます。",
    noun: "共有したチャット",
    emptyTitle: "共有中のチャットはありません",
    empty: "同僚にチャットを見せるには、チャットを開いて「共有」を選びます。",
    manage: "管理",
    manageLabel: "{title} のリンクを管理",
  },
  open: {
    title: "リンクを開く",
    description: "クライアントのサイトのチャットが送られてきた場合は、リンクを貼り付けるとここで閲覧できます。",
    verb: "開く",
    invalid: "共有チャットのリンクではありません。全体をコピーしたかご確認ください。",
  },
  page: {
    sharedBy: "{name} さんが共有",
    sharedWithYou: "共有されたチャット",
    toChats: "自分のチャットへ",
    question: "メッセージ",
    showMore: "続きのメッセージを表示（{count, number}件）",
    noReply: "回答はありませんでした。",
    end: "共有された内容は以上です。閲覧専用です。",
  },
  errors: {
    tooMany: "共有できるチャットは1,000件までです。先にいずれかの共有を停止してください。",
    ended: "このリンクは無効になったか、別のワークスペースのものです。",
    updated: "このリンクは更新されました。ページを再読み込みしてください。",
  },
} satisfies Translation<"sharing">;
