// The Händler's panels, and the account that a Skontroführer has too.

import { h, panel } from "./dom.js";
import { fill, forget, formOf, input, lineOf, look, valueOf } from "./forms.js";
import { sendLine } from "./lines.js";
import { notes } from "./market.js";
import { say } from "./state.js";

// Or the amount of a client who has been served would be dealt again.
const forgetAmounts = () => ["hit/", "order/"].forEach(forget);

function serve({ symbol, fills }) {
  look(symbol);
  fill("order", fills, symbol);
  fill("hit", { qty: fills.qty }, symbol);
  const button = document.querySelector(".order .primary");
  button?.focus({ preventScroll: true });
  button?.scrollIntoView({ block: "nearest" });
}

export function clients({ clients, rumours, orders, trades }) {
  const client = (each) =>
    h(each.fills ? "button.entry" : "div.entry", { key: each.key, class: !each.symbol && "settled", onclick: each.fills && (() => serve(each)) },
      h("span", {}, h("b", { class: each.side }, each.wish), each.open && h("small.up", {}, each.open)),
      h("span.state", { class: each.tone }, each.state));
  const rumour = ([time, text]) => h("p.rumour", { key: time + text }, h("time", {}, time), h("span", {}, text));
  return panel("clients", say("clients"), clients.some((each) => each.fills) && say("tap-a-client"),
    clients.length ? clients.map(client) : h("p.empty", {}, say("no-clients")),
    !orders.length && !trades.length && notes([say("how-to-trade")]),
    h("div.spoken", { "aria-live": "polite" }, clients.map((each) => h("p", { key: each.key }, each.wish))),
    h("div", { "aria-live": "polite" }, rumours.map(rumour)));
}

export function order({ order, orders, selected }) {
  const open = orders.filter((each) => each.symbol === selected).map((each) => each.wish);
  return order && panel("order", order.label, null, formOf(order, { sent: forgetAmounts }),
    open.length > 0 && h("p.notes.warning", {}, `${say("already-open")} ${open.join("; ")}`));
}

export function orders({ orders, trades }) {
  const open = (each) =>
    h("div.entry", { key: each.id },
      h("span", {}, h("b", { class: each.side }, each.wish), h("small", {}, `#${each.id} ${each.about}`)),
      h("button", { "aria-label": `${say("cancel")}: ${each.wish}`, onclick: () => sendLine(each.cancel) }, say("cancel")));
  const trade = ([time, text, side]) =>
    h("p.trade", { key: time + text }, h("time", {}, time), h("span", { class: side }, text));
  return panel("orders", say("orders"), null,
    orders.length ? orders.map(open) : h("p.empty", {}, say("no-orders")),
    h("div", { "aria-live": "polite" }, trades.map(trade)));
}

export function account({ account }) {
  if (!account) return null;
  const holding = ([symbol, position, [result, tone]]) =>
    h("p.holding", { key: symbol }, h("b", {}, symbol), h("b", {}, position), h("span", { class: tone }, result));
  return panel("account", account.title, null,
    account.holdings.map(holding),
    h("p.total", {}, h("span.muted", {}, say("result")), h("b", { class: account.result[1] }, account.result[0])),
    notes(account.notes),
    account.aufgaben?.map((form) => h("div.aufgabe", { key: form.name }, h("p.warning", {}, form.label), formOf(form))));
}

// A button is lit only if it would work. One that needs a larger amount puts that in, and sends nothing.
export function hits({ hits, me }) {
  if (!hits) return null;
  const [sell, buy] = hits.buttons.map(({ form, side, about, price, obstacle, first, least: [least, needs] = [] }) => {
    const hindrance = obstacle || (first && first[0] !== me.bank && first[1]);
    const isShort = !hindrance && Number(valueOf(form, hits.qty).replace(/[.,]/g, "") || least) < least;
    const onclick = () => (isShort ? fill(form.name, { qty: String(least) }) : sendLine(lineOf(form), forgetAmounts));
    return h(`button.hit.${side}`, { class: isShort && "short", disabled: !price || Boolean(hindrance), onclick },
      h("span", {}, form.label), h("b", {}, price ?? "–"), h("small", {}, hindrance || (isShort ? needs : about)));
  });
  const request = h("button", { onclick: () => sendLine(lineOf(hits.request)) }, hits.request.label);
  return h("div.hits", {}, sell, h("div.between", {}, input(hits.buttons[0].form, hits.qty), request), buy);
}
