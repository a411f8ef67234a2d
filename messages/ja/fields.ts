import type { Translation } from "../shapes";

export default {
  required: "この項目を入力してください。",
  invalid: "この値は無効です。",
  unknown: "不明な項目です。",
  email: "有効なメールアドレスを入力してください。",
  url: "有効なウェブアドレスを入力してください。",
  date: "有効な日付を入力してください。",
  number: "数値を入力してください。",
  wholeNumber: "整数を入力してください。",
  choice: "次のいずれかを選んでください：{choices}",
  tooLong: "{limit, number}文字以内で入力してください。",
  tooShort: "{limit, number}文字以上で入力してください。",
  tooMany: "{limit, number}件以内で指定してください。",
  tooFew: "{limit, number}件以上指定してください。",
  atMost: "{limit, number}以下の値を入力してください。",
  atLeast: "{limit, number}以上の値を入力してください。",
  below: "{limit, number}未満の値を入力してください。",
  above: "{limit, number}より大きい値を入力してください。",
} satisfies Translation<"fields">;
