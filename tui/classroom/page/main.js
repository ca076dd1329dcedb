// Takes the host's messages into the state, and lays the page out for the seat.

import { h, patch } from "./dom.js";
import * as keeper from "./keeper.js";
import { answered, forgetLine, welcomed } from "./lines.js";
import { connect, start } from "./link.js";
import * as market from "./market.js";
import { debrief, door, question } from "./sheets.js";
import { changed, languages, onChange, say, state, tell } from "./state.js";
import { allTabs, thisTab } from "./store.js";
import * as trader from "./trader.js";

let isFirst = false;
let lines = 0;

function update({ parts = {}, talk, told }) {
  const before = state.parts;
  // The old parts stay in sight until a new connection has sent its own.
  const now = (state.parts = { ...(isFirst ? {} : before), ...parts });
  isFirst = false;
  if (talk) {
    const numbered = talk.lines.map((line) => ({ ...line, number: lines++ }));
    state.talk = [...(talk.anew ? [] : state.talk), ...numbered].slice(-talk.keep);
  }
  if (now.steps?.open !== before.steps?.open) state.step = null;
  if (parts.selected) thisTab.set("symbol", parts.selected);
  if ((now.question && !before.question) || (now.debrief && !before.debrief)) tell();
  if (before.me && before.me.seat !== now.me.seat) tell(`${say("new-seat")} ${now.me.role}`, "up");
  if (told) tell(...told);
  changed();
}

function receive(message) {
  if (message.type === "welcome") {
    isFirst = true;
    welcomed(message);
  } else if (message.type === "page") update(message);
  else if (message.type === "answer") answered(message);
  else if (message.type === "told") tell(...message.told);
  // Sent again, a line that the host cannot read would end every connection.
  else if (message.reason === "bad-message") forgetLine();
}

function masthead({ me, clock }) {
  const other = languages[(languages.indexOf(state.language) + 1) % languages.length];
  const onclick = () => {
    allTabs.set("language", (state.language = other));
    tell();
    if (state.link !== "joining") connect();
  };
  return h("header.masthead", { class: !me && "bare" },
    me && h("span.brand", {}, "SKONTRO"),
    me && h("h1", {}, h("b", {}, me.role), h("small", {}, h("bdi", {}, me.name), ` · ${me.bank}`)),
    me && h("span.clock", {}, h("time", {}, clock.time), h("b.badge", { role: "status" }, clock.state)),
    h("button.language", { lang: other, "aria-label": say("language", other), onclick }, other.toUpperCase()));
}

function floor(parts) {
  const last = [market.talk(parts), market.commandLine()];
  const clients = parts.clients && trader.clients(parts);
  const columns = clients
    ? [
        [market.board(parts), market.stand(parts), market.depth(parts) ?? clients],
        [parts.depth && clients, trader.order(parts), trader.orders(parts), trader.account(parts)],
        last,
      ]
    : [
        [market.stand(parts, !parts.task.docked && keeper.task(parts)), keeper.ladder(parts), market.depth(parts)],
        [keeper.steps(parts), trader.account(parts), market.board(parts)],
        last,
      ];
  return h("main.floor", { key: parts.me.seat }, columns.map((panels) => h("div.column", {}, panels)));
}

function dock(parts) {
  const { told, link } = state;
  return h("footer.dock", {},
    h("div", { role: "status" },
      link === "lost" && h("p.told.warning", {}, say("lost")),
      told && h("p.told", { class: told.tone },
        h("span", {}, told.text), h("button", { "aria-label": say("dismiss"), onclick: () => tell() }, "×"))),
    // Whoever is no longer waited for has to see it, wherever they have scrolled to.
    parts.task?.docked && keeper.task(parts),
    !parts.debrief && trader.hits(parts));
}

function draw() {
  const { parts, link } = state;
  const isIn = parts.me && ["open", "connecting", "lost"].includes(link);
  const sheet = parts.question ? question : parts.debrief ? debrief : floor;
  const before = document.querySelector("main");
  document.documentElement.lang = state.language;
  document.body.dataset.link = link;
  patch(document.getElementById("page"), isIn ? [masthead(parts), sheet(parts), dock(parts)] : [masthead({}), door()]);
  keeper.centreLadder();
  keeper.countHiddenRungs();
  const main = document.querySelector("main");
  if (main === before) return;
  scrollTo(0, 0);
  main.querySelector("h3")?.focus({ preventScroll: true });
}

onChange(draw);
start(receive);
