// The panels that every seat has: the Kurstafel, the instrument in front, its depth, and the talk.

import { h, panel } from "./dom.js";
import { fill, look } from "./forms.js";
import { sendLine } from "./lines.js";
import { changed, say, state } from "./state.js";

export const notes = (texts) => texts.length > 0 && h("p.notes", {}, texts.map((text) => h("span", {}, text)));

function spark(heights) {
  const points = heights.map((y, place) => `${(60 * place) / (heights.length - 1)},${y + 2}`).join(" ");
  return h("svg.spark", { viewBox: "0 0 60 24", preserveAspectRatio: "none", "aria-hidden": "true" },
    heights.length > 1 && h("polyline", { points }));
}

export function board({ board, selected, clock }) {
  const row = (each) =>
    h("button.listing", { key: each.symbol, "aria-pressed": String(each.symbol === selected), onclick: () => look(each.symbol) },
      h("span.who", {},
        h("b", {}, each.symbol, each.called && h("span.accent", { role: "img", "aria-label": say("called") }, " •")),
        h("small", { class: each.alert && "warning bold" }, each.alert || each.name)),
      h("span.trend", { class: each.tone }, spark(each.spark)),
      h("span.figures", {},
        h("b.price", { key: each.price }, each.price, each.suffix && h("i", {}, ` ${each.suffix}`)),
        h("small", { class: each.tone }, each.change)));
  return panel("board", say("board"), clock.date, h("div.rows", {}, board.map(row)));
}

export function stand({ stand, selected }, ...more) {
  const latest = state.talk.findLast((line) => line.symbol === selected);
  const step = ([name, how]) =>
    h("li", { class: how, "aria-current": how === "next" && "step" }, how === "done" ? `${name} ✓` : name);
  return panel("stand", stand.name, stand.state,
    stand.steps ? h("ol.call", {}, stand.steps.map(step)) : h("p.about", {}, stand.about),
    h("p.parallel", {}, stand.parallel),
    h("p.cry", {},
      stand.alert && h("b.badge", {}, stand.alert),
      stand.quote && h("b.quote", { "aria-live": "polite" }, stand.quote),
      latest && h("span.said", {}, h("span.muted", {}, `${latest.speaker} `), h("span", { class: latest.tone }, latest.text))),
    more);
}

export function depth({ depth, orders, order, selected }) {
  if (!depth) return null;
  const level = (side) => (row) => {
    const isOwn = orders?.some((own) => own.symbol === selected && own.side === side && own.limit === row.price);
    const attributes = { key: row.price, "--share": `${row.share}%`, onclick: order && (() => fill("order", { limit: row.typed })) };
    return h(order ? "button.level" : "div.level", attributes,
      h("span", {}, isOwn && h("span.accent", { role: "img", "aria-label": say("own-level") }, "● "), row.qty),
      h("b", {}, row.price));
  };
  const half = ([side, { head, rows }]) =>
    h(`div.half.${side}`, {}, h("div.level.head", {}, head.map((text) => h("span", {}, text))), rows.map(level(side)));
  const sides = Object.entries(depth.sides);
  return panel("depth", depth.title, order && say("tap-a-price"),
    h("div.halves", {}, sides.some(([, { rows }]) => rows.length) ? sides.map(half) : h("p.empty", {}, depth.empty)),
    notes(depth.notes));
}

export function talk({ me }) {
  const line = (each) =>
    h("li", { key: each.number },
      h("time", {}, each.time),
      h("span", {}, h("span", { class: each.own ? "bold" : "muted" }, `${each.speaker} `), h("span", { class: each.tone }, each.text)));
  return panel("talk", me.talk, null,
    h("ol.rows", { tabindex: 0, "aria-label": me.talk }, [...state.talk].reverse().map(line),
      !state.talk.length && h("li.empty", {}, say("quiet"))));
}

export function commandLine() {
  const text = state.drafts.get("line") ?? "";
  const onsubmit = (event) => {
    event.preventDefault();
    if (text.trim()) sendLine(text.trim(), () => state.drafts.get("line") === text && state.drafts.delete("line"));
  };
  const oninput = ({ target }) => {
    state.drafts.set("line", target.value);
    changed();
  };
  return h("form.prompt", { onsubmit },
    h("span.accent", { "aria-hidden": "true" }, "›"),
    h("input", {
      name: "line", value: text, oninput, maxlength: 500, "aria-label": say("line"), placeholder: say("line"),
      autocomplete: "off", autocapitalize: "none", autocorrect: "off", spellcheck: "false", enterkeyhint: "send",
    }),
    h("button", {}, say("send")));
}
