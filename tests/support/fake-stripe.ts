import { createHmac, randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import type Stripe from "stripe";
import type { Json } from "./client";

// The fields that the fake gives, each with the type that the SDK declares. A decimal is a string on the wire.
type Price = Pick<Stripe.Price, "id" | "object" | "active" | "currency" | "unit_amount"> & {
  recurring: Pick<Stripe.Price.Recurring, "interval" | "interval_count" | "meter" | "usage_type">;
  unit_amount_decimal: string;
};
type Item = Pick<Stripe.SubscriptionItem, "id" | "current_period_end"> & { price: Price };
type Subscription = Pick<
  Stripe.Subscription,
  "id" | "object" | "customer" | "status" | "metadata" | "cancel_at" | "cancel_at_period_end"
> & { items: { data: Item[] } };
type Session = Pick<
  Stripe.Checkout.Session,
  "id" | "object" | "customer" | "status" | "url" | "metadata" | "cancel_url" | "success_url"
>;
type Meter = Pick<Stripe.Billing.Meter, "id" | "event_name" | "customer_mapping" | "value_settings">;
type MeterEvent = Pick<Stripe.Billing.MeterEvent, "object" | "event_name" | "identifier" | "payload" | "timestamp">;
type Customer = Pick<Stripe.Customer, "id" | "object" | "email"> & Partial<Pick<Stripe.DeletedCustomer, "deleted">>;

const METER: Meter = {
  id: "mtr_tokens",
  event_name: "overage_tokens",
  customer_mapping: { type: "by_id", event_payload_key: "stripe_customer_id" },
  value_settings: { event_payload_key: "value" },
};
const DAY = 86_400;
const now = () => Math.floor(Date.now() / 1000);
const newId = (prefix: string) => `${prefix}_${randomBytes(8).toString("hex")}`;
const list = <T>(data: T[]): Stripe.ApiList<T> => ({ object: "list", data, has_more: false, url: "" });

function refuse(status: number, message: string, code?: string): never {
  throw { status, error: { type: status === 402 ? "card_error" : "invalid_request_error", message, code } };
}
const find = <T extends { id: string }>(items: T[], id: unknown) =>
  items.find((item) => item.id === id) ?? refuse(404, `No such object: '${id}'`, "resource_missing");

/** `a[0][b]=c` becomes `{ a: { 0: { b: "c" } } }`. */
function parseForm(form: string) {
  const root: Json = {};
  for (const [name, value] of new URLSearchParams(form)) {
    const keys = name.split(/[[\]]+/).filter(Boolean);
    const last = keys.pop() as string;
    let node = root;
    for (const key of keys) {
      node[key] ??= {};
      node = node[key];
    }
    node[last] = value;
  }
  return root;
}

/** Speaks Stripe's wire protocol on loopback, and serves stand-ins for its Checkout and portal pages. */
export async function startFakeStripe() {
  const [secretKey, webhookSecret] = [newId("sk_test"), newId("whsec")];
  const prices: Price[] = [];
  const customers: Customer[] = [];
  const sessions: (Session & { order: Json })[] = [];
  const subscriptions: Subscription[] = [];
  const meterEvents: MeterEvent[] = [];
  const declining = new Set<unknown>();
  /** `before` can refuse a request; `after` runs once it has taken effect, and can hold its answer back. */
  const hooks: Partial<Record<"before" | "after", (route: string) => unknown>> = {};

  function toItem({ price: id, quantity }: Json): Item {
    const price = find(prices, id);
    if (Boolean(price.recurring.meter) === Boolean(quantity)) refuse(400, "Only a licensed price takes a quantity.");
    return { id: newId("si"), price, current_period_end: now() + 30 * DAY };
  }

  /** What a customer does on the Checkout page. */
  function pay(url: string) {
    const session = find(sessions, url.split("/").at(-1));
    if (session.status !== "open") throw new Error(`This Checkout page is ${session.status}.`);
    session.status = "complete";
    const subscription: Subscription = {
      id: newId("sub"),
      object: "subscription",
      customer: session.customer as string,
      status: "active",
      metadata: session.order.subscription_data.metadata,
      cancel_at: null,
      cancel_at_period_end: false,
      items: { data: Object.values(session.order.line_items).map(toItem) },
    };
    subscriptions.unshift(subscription);
    return subscription;
  }

  const routes: Record<string, (params: Json, id?: string) => unknown> = {
    "GET prices/:id": (_, id) => find(prices, id),
    "GET customers/:id": (_, id) => find(customers, id),
    "POST customers": ({ email }) => customers[customers.push({ id: newId("cus"), object: "customer", email }) - 1],
    "GET checkout/sessions": ({ customer, status }) =>
      list(sessions.filter((s) => s.customer === customer && s.status === status)),
    "POST checkout/sessions"(order) {
      const { customer, metadata, cancel_url, success_url } = order;
      if (find(customers, customer).deleted) refuse(400, `No such customer: '${customer}'`, "resource_missing");
      if (order.mode !== "subscription") refuse(400, "A recurring price needs subscription mode.");
      Object.values(order.line_items).forEach(toItem);
      const id = newId("cs");
      const url = `${origin}/pay/${id}`;
      sessions.unshift({
        id,
        object: "checkout.session",
        status: "open",
        url,
        customer,
        metadata,
        cancel_url,
        success_url,
        order,
      });
      return sessions[0];
    },
    "POST checkout/sessions/:id/expire"(_, id) {
      const session = find(sessions, id);
      return session.status === "open"
        ? Object.assign(session, { status: "expired" })
        : refuse(400, "Only an open session can be expired.");
    },
    "POST billing_portal/sessions": ({ customer, return_url }): Pick<Stripe.BillingPortal.Session, "url"> => ({
      url: `${origin}/portal/${find(customers, customer).id}?${new URLSearchParams({ return_url })}`,
    }),
    "GET subscriptions": ({ customer }) =>
      list(subscriptions.filter((s) => s.customer === customer && s.status !== "canceled")),
    "POST subscriptions/:id"({ items, metadata }, id) {
      const subscription = find(subscriptions, id);
      if (declining.has(subscription.customer)) refuse(402, "Your card was declined.", "card_declined");
      const changes: Json[] = Object.values(items);
      const kept = subscription.items.data.filter(
        (item) => !changes.some((change) => change.deleted && change.id === item.id),
      );
      return Object.assign(subscription, {
        metadata,
        items: { data: [...kept, ...changes.filter(({ price }) => price).map(toItem)] },
      });
    },
    "DELETE subscriptions/:id": (_, id) => Object.assign(find(subscriptions, id), { status: "canceled" }),
    "GET billing/meters/:id": (_, id) => find([METER], id),
    "GET billing/meters/:id/event_summaries"({ customer, start_time, end_time }) {
      if (start_time % 60 || end_time % 60) refuse(400, "Times must be aligned with minute boundaries.");
      const events = meterEvents.filter(
        ({ payload, timestamp }) =>
          payload.stripe_customer_id === customer && timestamp >= start_time && timestamp < end_time,
      );
      return list<Pick<Stripe.Billing.MeterEventSummary, "aggregated_value">>([
        { aggregated_value: events.reduce((sum, { payload }) => sum + Number(payload.value), 0) },
      ]);
    },
    "POST billing/meter_events"({ event_name, identifier, payload, timestamp }) {
      if (event_name !== METER.event_name) refuse(400, "No active meter has this event name.");
      if (timestamp < now() - 35 * DAY || timestamp > now() + 300) refuse(400, "The timestamp is out of range.");
      if (meterEvents.some((event) => event.identifier === identifier && event.timestamp > now() - DAY))
        refuse(400, `An event already exists with identifier ${identifier}.`);
      meterEvents.push({
        object: "billing.meter_event",
        event_name,
        identifier,
        payload,
        timestamp: Number(timestamp),
      });
      return meterEvents.at(-1);
    },
  };

  const server = createServer(async (request, response) => {
    const { pathname, search } = new URL(request.url ?? "", origin);
    const params = parseForm((await text(request)) || search);
    if (!pathname.startsWith("/v1/")) {
      if (request.method !== "POST")
        return response
          .writeHead(200, { "content-type": "text/html" })
          .end('<form method="post"><button>Continue</button></form>');
      if (params.return_url) return response.writeHead(303, { location: params.return_url }).end();
      pay(pathname);
      return response.writeHead(303, { location: find(sessions, pathname.split("/").at(-1)).success_url ?? "" }).end();
    }
    const id = /\/((?:price|cus|cs|sub|mtr)_\w+)/.exec(pathname)?.[1];
    const route = `${request.method} ${pathname.slice(4).replace(id ?? ":id", ":id")}`;
    response.setHeader("content-type", "application/json");
    try {
      if (request.headers.authorization !== `Bearer ${secretKey}`) refuse(401, "Invalid API Key provided");
      await hooks.before?.(route);
      const answer = JSON.stringify((routes[route] ?? refuse(404, "Unrecognized request URL"))(params, id));
      await hooks.after?.(route);
      return response.end(answer);
    } catch (thrown) {
      const { status = 500, error = { type: "api_error", message: String(thrown) } } = thrown as Json;
      return response.writeHead(status, { "stripe-should-retry": "false" }).end(JSON.stringify({ error }));
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin: string = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  function addPrice(cents: number, meter: string | null) {
    const id = newId("price");
    const recurring = {
      interval: "month",
      interval_count: 1,
      meter,
      usage_type: meter ? "metered" : "licensed",
    } as const;
    prices.push({
      id,
      object: "price",
      active: true,
      currency: "usd",
      recurring,
      unit_amount: meter ? null : cents,
      unit_amount_decimal: String(cents),
    });
    return id;
  }

  return {
    env: { STRIPE_SECRET_KEY: secretKey, STRIPE_WEBHOOK_SECRET: webhookSecret, STRIPE_API_URL: origin },
    customers,
    sessions,
    subscriptions,
    meterEvents,
    declining,
    hooks,
    pay,
    addMonthlyPrice: (dollars: number) => addPrice(dollars * 100, null),
    addMeteredPrice: (dollarsPerMillion: number) => addPrice(dollarsPerMillion / 10_000, METER.id),
    /** A webhook with the object as it is now. It is signed here and not by the SDK, so that the two check each other. */
    sign(type: Stripe.Event.Type, object: object, { secret = webhookSecret, time = now() } = {}) {
      const body = JSON.stringify(
        { id: newId("evt"), object: "event", type, created: time, data: { object } },
        null,
        2,
      );
      const signature = createHmac("sha256", secret).update(`${time}.${body}`).digest("hex");
      return { body, headers: { "stripe-signature": `t=${time},v1=${signature}` } };
    },
    async close() {
      server.closeAllConnections();
      await once(server.close(), "close");
    },
  };
}
