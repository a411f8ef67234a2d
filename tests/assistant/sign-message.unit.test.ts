import { expect, test } from "vitest";
import { signMessage } from "@/lib/assistant/webhooks/sign-message";

test("the example that the Standard Webhooks libraries test with gets their signature", () => {
  const [id, secret] = ["msg_p5jXN8AQM9LWM0D4loKWxJek", "whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw"];
  expect(signMessage(id, '{"test": 2432232314}', [secret], new Date(1_614_265_330_999))).toEqual({
    "webhook-id": id,
    "webhook-timestamp": "1614265330",
    "webhook-signature": "v1,g0hM9SsE+OTPJTGt/tmIKtSyZlE3uFJELVlNIOLJ1OE=",
  });
});
