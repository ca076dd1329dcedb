// All that the page shows. Whoever changes it calls `changed`.

import { allTabs } from "./store.js";
import words from "./words.js";

export const languages = Object.keys(words);
const wished = [allTabs.get("language"), ...navigator.languages.map((tag) => tag.split("-")[0])];

export const state = {
  language: wished.find((language) => languages.includes(language)) ?? languages[0],
  // One of: form, joining, connecting, open, lost, removed, elsewhere.
  link: "connecting",
  refusal: "",
  parts: {},
  talk: [],
  told: null,
  // What the student has put into the forms, and the step whose form they have opened.
  drafts: new Map(),
  step: null,
};

export const say = (key, language = state.language) => words[language][key];

const changes = new EventTarget();
export const onChange = (listener) => changes.addEventListener("change", listener);
export const changed = () => changes.dispatchEvent(new Event("change"));

const GOOD_NEWS_STAYS = 4000;
const BAD_NEWS_STAYS = 20000;
let forgetting;

export function tell(text, tone) {
  clearTimeout(forgetting);
  state.told = text ? { text, tone } : null;
  if (text) forgetting = setTimeout(tell, tone === "up" ? GOOD_NEWS_STAYS : BAD_NEWS_STAYS);
  changed();
}
