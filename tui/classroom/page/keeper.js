// The panels of the seats that see a book or take steps.

import { h, panel } from "./dom.js";
import { forget, formOf, lineOf, look } from "./forms.js";
import { sendLine } from "./lines.js";
import { send } from "./link.js";
import { notes } from "./market.js";
import { changed, say, state } from "./state.js";

// So many pixels inside the ladder's edge, the middle of a rung has its figures in sight.
const CLEARLY = 6;

export function task({ task }) {
  const decide = (form) => h("button", { onclick: () => sendLine(lineOf(form)) }, form.button);
  return h("div.task", { class: task.due && "due" },
    h("p", { "aria-live": task.due ? "polite" : "off" }, task.text),
    h("p.deadline", { role: "timer" }, task.deadline),
    task.decision.length > 0 && h("div.decision", {}, task.decision.map(decide)));
}

function pick(price) {
  const { selected, steps } = state.parts;
  for (const form of steps?.forms ?? []) if (form.name !== "order") forget(`${form.name}/`);
  look(selected, price);
}

// One stop for Tab. The arrows walk the prices.
function walk(event) {
  const way = { ArrowUp: "previousElementSibling", ArrowDown: "nextElementSibling" }[event.key];
  if (!way) return;
  event.preventDefault();
  event.target[way]?.focus();
}

export function ladder({ ladder, steps, selected }) {
  if (!ladder) return null;
  const cells = (texts) => texts.map((text, place) => h(`span.of-${ladder.columns[place]}`, {}, text));
  const stop = ladder.rows.some((row) => row.price && row.price === ladder.picked) ? ladder.picked : ladder.middle;
  const rung = (row) => {
    const marks = [!row.price && "unlimited", row.wins && "wins", row.quoted && "quoted", row.price && row.price === ladder.middle && "middle"];
    const plain = { key: row.price, class: marks.filter(Boolean).join(" ") };
    if (!row.price || !steps) return h("div.rung", plain, cells(row.cells));
    const label = row.cells.map((text, place) => text && `${ladder.head[place]} ${text}`).filter(Boolean).join(", ");
    return h("button.rung", {
      ...plain, "aria-label": label, "aria-pressed": String(row.price === ladder.picked),
      tabindex: row.price === stop ? 0 : -1, onclick: () => pick(row.price), onkeydown: walk,
    }, cells(row.cells));
  };
  const more = (way, step) =>
    h(`button.more.${way}`, { tabindex: -1, onclick: () => document.querySelector(".ladder .rows").scrollBy(0, step) });
  // The unlimited orders count at every price, so they stand outside of what scrolls.
  const unlimited = (side) => ladder.rows.filter((row) => !row.price && row.cells[ladder.columns.indexOf(side)]).map(rung);
  const rows = h("div.rungs", { key: selected, class: ladder.columns.length > 3 && "with-sums" },
    h("div.rung.head", {}, cells(ladder.head)), unlimited("buy"), more("above", -108),
    h("div.rows", { onscroll: countHiddenRungs }, ladder.rows.filter((row) => row.price).map(rung)),
    more("below", 108), unlimited("sell"));
  return panel("ladder", ladder.title, steps && say("tap-a-price"),
    ladder.rows.length ? rows : h("p.empty", {}, ladder.empty), notes(ladder.notes));
}

// Once for each ladder and step, so that it does not fight the student's own scrolling.
export function centreLadder() {
  const rows = document.querySelector(".ladder .rows");
  const middle = rows?.querySelector(".middle");
  const centredFor = state.parts.steps?.open ?? "";
  if (!middle || rows.centredFor === centredFor) return;
  rows.centredFor = centredFor;
  rows.scrollTop = middle.offsetTop - (rows.clientHeight - middle.offsetHeight) / 2;
}

// A limit that is out of sight still counts toward the price.
export function countHiddenRungs() {
  const rows = document.querySelector(".ladder .rows");
  if (!rows) return;
  const places = [...rows.children].map((rung) => rung.offsetTop - rows.scrollTop + rung.offsetHeight / 2);
  const hidden = { above: (place) => place < CLEARLY, below: (place) => place > rows.clientHeight - CLEARLY };
  for (const [way, arrow] of [["above", "▲"], ["below", "▼"]]) {
    const count = places.filter(hidden[way]).length;
    const cue = rows.parentNode.querySelector(`.${way}`);
    cue.dataset.text = count ? `${arrow} ${say(`more-${way}`)} ${count}` : "";
    cue.disabled = !count;
  }
}

export function steps({ steps, task }) {
  if (!steps) return null;
  const open = steps.forms.find((form) => form.name === (state.step ?? steps.open)) ?? steps.forms[0];
  const tab = (form) => {
    const onclick = () => {
      state.step = form.name;
      changed();
    };
    return h("button", { key: form.name, "aria-pressed": String(form === open), onclick }, form.label);
  };
  const hint = h("button.hint", { onclick: ({ detail }) => detail > 1 || send({ type: "hint" }) }, say("hint"));
  return panel("steps", say("steps"), task.deadline && h("span.warning", { "aria-hidden": "true" }, task.seconds),
    steps.forms.length > 1 && h("div.tabs", {}, steps.forms.map(tab)),
    formOf(open),
    steps.helps && hint,
    h("p.feedback", { class: task.feedback?.[1], "aria-live": "polite" }, task.feedback?.[0]));
}
