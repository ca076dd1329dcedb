// What fills the page by itself: the join form, a question to the room, and the debrief.

import { h, panel } from "./dom.js";
import { fill, formOf } from "./forms.js";
import { codeInLink, connect } from "./link.js";
import { notes } from "./market.js";
import { say, state } from "./state.js";

export function door() {
  const box = (name, value, more) =>
    h("label.field", {}, h("span", {}, say(name)),
      h(`input.${name}`, {
        name, required: true, spellcheck: "false", value: state.drafts.get(name) ?? value, ...more,
        oninput: ({ target }) => state.drafts.set(name, target.value),
      }));
  const onsubmit = (event) => {
    event.preventDefault();
    if (state.link === "form") connect(Object.fromEntries(new FormData(event.target)));
  };
  const form = h("form.gaps", { onsubmit },
    box("code", codeInLink(), { autocapitalize: "characters", autocomplete: "off", maxlength: 20 }),
    box("name", "", { autocomplete: "given-name", maxlength: 60 }),
    h("button.primary", {}, say(state.link === "form" ? "join" : "connecting")));
  const asks = ["form", "joining"].includes(state.link);
  return h("main.door", {},
    h("img", { src: "icon.svg", alt: "" }), h("h1", {}, "SKONTRO"), h("p.muted", {}, say("tagline")),
    asks && form,
    h("p.error", { role: "alert" }, state.refusal),
    state.link === "elsewhere" && h("button.primary", { onclick: () => connect() }, say("go-on-here")),
    ["connecting", "lost"].includes(state.link) && h("p", { role: "status" }, say(state.link)),
    asks && h("small", {}, say("not-encrypted")));
}

function table(head, rows, left = []) {
  const side = (place) => left[place] && "left";
  const cell = ([content, tone], place) => h("td", { class: [tone, side(place)].filter(Boolean).join(" ") }, content);
  return h("div.table", {}, h("table", {},
    h("thead", {}, h("tr", {}, head.map((text, place) => h("th", { class: side(place) }, text)))),
    h("tbody", {}, rows.map((row) => h("tr", {}, row.map(cell))))));
}

const block = ({ head, rows, left, spans }) =>
  spans ? h("p", {}, spans.map(([text, tone]) => h("span", { class: tone }, `${text} `))) : table(head, rows, left);

const bar = (label, figure, share, tone) =>
  h("div.bar", { class: tone, "--share": `${share}%` }, h("span", {}, label), h("b", {}, figure));

export function question({ question, answered, vote }) {
  const { form, tones, table: [head, ...rows] } = question;
  const cell = (text, place) => {
    const isPrice = form && tones[place] === "bold" && /^\d/.test(text);
    return [isPrice ? h("button", { onclick: () => fill(form.name, { price: text }) }, text) : text, tones[place]];
  };
  const share = ([answer, count, width, isRight]) =>
    bar(`${{ true: "✓ ", false: "✗ " }[isRight] ?? ""}${answer}`, String(count), width, { true: "up", false: "error" }[isRight]);
  const orders = head && table(head, rows.map((row) => row.map(cell)));
  return h("main.sheet", { key: "question" },
    panel("question", question.title, answered,
      h("h3", { tabindex: -1 }, question.asks),
      !question.solution && orders,
      form && formOf(form, { stays: true }),
      h("div.outcome", { "aria-live": "polite" },
        question.solution && h("p.solution", {}, question.solution),
        vote[0] && h("p.vote", { class: vote[1] }, vote[0]))),
    question.spread.length > 0 && panel("spread", say("spread"), null, question.spread.map(share)),
    question.solution && panel("why", say("why"), null, question.why.map(block)));
}

export function debrief({ debrief, me }) {
  const figure = ([label, text, tone]) => h("div", {}, h("dt", {}, label), h("dd", { class: tone }, text));
  const mistake = ([time, , yours, right, rule]) =>
    h("dl.mistake", {},
      h("dt.error", { "aria-label": say("yours") }, "✗"), h("dd.error", {}, yours),
      h("dt", { "aria-label": say("right") }, "→"), h("dd", {}, right, h("small", {}, [time, rule].filter(Boolean).join(" · "))));
  const client = ([wish, side, filled]) => h("div.entry", {}, h("b", { class: side }, wish), h("span.state", {}, filled));
  const inSeat = ({ seat, figures, reasons, shares, mistakes, note, clients }) => [
    panel("debrief", debrief.title, me.day,
      h("h3", { tabindex: -1 }, seat), h("dl.figures", {}, figures.map(figure)),
      notes([...reasons, debrief.order])),
    shares.length > 0 &&
      panel("marks", say("marks"), seat, shares.map(([name, share, text]) => bar(name, text, share, share === 100 && "up"))),
    panel("mistakes", say("mistakes"), seat, mistakes.map(mistake), note && h("p.empty", {}, note)),
    clients.length > 0 && panel("clients", say("clients"), null, clients.map(client)),
  ];
  return h("main.sheet", { key: "debrief" }, debrief.seats.map(inSeat));
}
