// The connection to the host: the join, the way back in, and the watch on silence.

import { changed, say, state } from "./state.js";
import { allTabs } from "./store.js";

// The host speaks at least every two seconds. A phone that has lost the network still reports an open socket.
const SILENCE = 7000;
const FIRST_WAIT = 250;
const LONGEST_WAIT = 4000;

let socket = null;
let timer;
let wait = FIRST_WAIT;
let refusedToken = null;
let receive;

export const codeInLink = () => location.hash.slice(1);
const token = () => (allTabs.get("token") === refusedToken ? null : allTabs.get("token"));

export function start(receiver) {
  receive = receiver;
  const wake = () => ["lost", "removed"].includes(state.link) && connect();
  addEventListener("online", wake);
  document.addEventListener("visibilitychange", () => document.hidden || wake());
  addEventListener("hashchange", () => {
    state.drafts.delete("code");
    connect();
  });
  // Another tab has joined.
  addEventListener("storage", () => state.link === "form" && token() && connect());
  connect();
}

export function send(message) {
  if (state.link === "open") socket.send(JSON.stringify(message));
}

// With the token if there is one, so that a second tab makes no second student.
export function connect(entry) {
  hangUp();
  const used = token();
  if (!used && !entry) return become("form");
  const join = { type: "join", client: "page", lang: state.language, ...(used ? { token: used } : entry) };
  socket = new WebSocket(`ws://${location.host}/ws`);
  socket.onopen = () => socket.send(JSON.stringify(join));
  socket.onclose = lose;
  socket.onmessage = ({ data }) => hear(JSON.parse(data), used);
  watch();
  if (!used) become("joining");
  else if (!["lost", "removed"].includes(state.link)) become("connecting");
}

function hear(message, used) {
  watch();
  if (message.type === "refused") return refused(message, used);
  if (message.type === "welcome") {
    allTabs.set("token", message.token);
    if (!used) allTabs.set("code", codeInLink());
    Object.assign(state, { link: "open", refusal: "" });
    [wait, refusedToken] = [FIRST_WAIT, null];
  }
  if (message.type === "welcome" || message.type === "page") send({ type: "seen" });
  receive(message);
}

function refused(message, used) {
  hangUp();
  receive(message);
  const hasNewCode = codeInLink() && codeInLink() !== allTabs.get("code");
  if (!token()) return become("form", message.message);
  if (message.reason === "unknown-token" || (message.reason === "removed" && hasNewCode)) {
    refusedToken = used ?? token();
    return become("form", hasNewCode ? "" : message.message);
  }
  // Coming back by itself would only push the next tab out.
  if (message.reason === "too-many-tabs") return become("elsewhere", message.message);
  retry();
  become(message.reason === "removed" ? "removed" : "lost", message.message);
}

function lose() {
  hangUp();
  if (!token()) return become("form", say("unreachable"));
  retry();
  become("lost");
}

function retry() {
  // By chance, so that a class does not knock all at once.
  timer = setTimeout(() => connect(), wait * (0.5 + Math.random() / 2));
  wait = Math.min(2 * wait, LONGEST_WAIT);
}

function watch() {
  clearTimeout(timer);
  timer = setTimeout(lose, SILENCE);
}

function hangUp() {
  clearTimeout(timer);
  if (!socket) return;
  socket.onopen = socket.onclose = socket.onmessage = null;
  socket.close();
  socket = null;
}

function become(link, refusal = "") {
  Object.assign(state, { link, refusal });
  changed();
}
