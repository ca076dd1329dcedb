// Sends each line exactly once. It is stored with its number until it is answered, and the host answers
// a number that it knows without acting again.

import { send } from "./link.js";
import { say, state, tell } from "./state.js";
import { allTabs, thisTab } from "./store.js";

// The answer comes sooner than the second half of a double tap.
const DOUBLE_TAP = 800;

let latest = { text: null, at: 0 };
let whenTaken = null;

// By then another button may lie under the finger: the next step's, or the next order's.
const FINGER = 30;
let tap = null;
addEventListener("click", (event) => {
  if (!event.detail) return; // A key.
  const hasSent = tap && latest.at >= tap.timeStamp && event.timeStamp < tap.timeStamp + DOUBLE_TAP / 2;
  if (hasSent && Math.hypot(event.x - tap.x, event.y - tap.y) < FINGER) {
    event.preventDefault();
    event.stopPropagation();
  } else tap = event;
}, { capture: true });

export function sendLine(text, taken = null) {
  const pending = thisTab.get("pending");
  if (pending?.text === text || (latest.text === text && performance.now() < latest.at + DOUBLE_TAP)) return;
  if (state.link !== "open") return tell(say("not-sent"), "error");
  if (pending) return tell(say("on-its-way"), "error");
  latest = { text, at: performance.now() };
  whenTaken = taken;
  number({ text, symbol: state.parts.selected, token: allTabs.get("token") });
  tell(`… ${text}`, "muted");
}

function number(line) {
  const n = (allTabs.get("n") ?? 0) + 1;
  allTabs.set("n", n);
  thisTab.set("pending", { ...line, n });
  send({ type: "line", n, text: line.text });
}

export function welcomed({ n, token }) {
  allTabs.set("n", Math.max(n, allTabs.get("n") ?? 0));
  if (thisTab.get("pending")?.token !== token) forgetLine();
  const pending = thisTab.get("pending");
  // A typed line may mean the instrument that was in front.
  const symbol = pending?.symbol ?? thisTab.get("symbol");
  if (symbol) send({ type: "look", symbol });
  if (pending) send({ type: "line", n: pending.n, text: pending.text });
}

export function answered(answer) {
  const pending = thisTab.get("pending");
  if (pending?.n !== answer.n) return;
  // Another tab has used the number. A line that is too long comes back without its text.
  if (answer.text && answer.text !== pending.text) return number(pending);
  forgetLine();
  if (!answer.ok) return tell(`✗ ${answer.message}`, "error");
  whenTaken?.();
  if (answer.message) tell(answer.message, "warning");
  else tell(state.parts.question ? "" : `✓ ${pending.text}`, "up");
}

export const forgetLine = () => thisTab.set("pending", null);
