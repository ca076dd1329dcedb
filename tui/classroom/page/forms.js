// A form is a line with gaps, as the host describes it. What the student puts in wins over what it proposes.

import { h } from "./dom.js";
import { sendLine } from "./lines.js";
import { send } from "./link.js";
import { changed, state } from "./state.js";

const scope = (form, symbol = state.parts.selected) => `${form}/${symbol}/`;
export const valueOf = (form, field) => state.drafts.get(scope(form.name) + field.name) ?? field.value ?? "";
const fieldsOf = (form) => form.line.filter((each) => each.name);

export function fill(form, values, symbol) {
  for (const [name, value] of Object.entries(values)) state.drafts.set(scope(form, symbol) + name, value);
  changed();
}

export function forget(start) {
  for (const key of [...state.drafts.keys()]) if (key.startsWith(start)) state.drafts.delete(key);
}

export function look(symbol, picked = null) {
  send({ type: "look", symbol, picked });
}

export function lineOf(form) {
  const words = form.line.map((each) => (each.name ? valueOf(form, each).trim() || each.empty : each));
  return words.filter(Boolean).join(" ");
}

export function input(form, field) {
  const box = h("input", {
    name: field.name,
    inputmode: field.keys,
    value: valueOf(form, field),
    placeholder: field.placeholder,
    required: field.empty == null,
    maxlength: 60,
    autocomplete: "off",
    oninput: ({ target }) => fill(form.name, { [field.name]: target.value }),
  });
  return h("label.field", { key: field.name }, h("span", {}, field.label), box);
}

function choices(form, field) {
  const radio = ({ value, label, tone }) =>
    h("label.choice", { class: tone },
      h("input", {
        type: "radio",
        name: field.name,
        value,
        required: true,
        checked: valueOf(form, field) === value,
        onchange: () => fill(form.name, { [field.name]: value }),
      }),
      h("span", {}, label));
  return h(`fieldset.choices.of-${field.name}`, {}, h("legend", {}, field.label), field.choices.map(radio));
}

// An answer stays in its form, as it may be changed.
export function formOf(form, { stays = false, sent } = {}) {
  const start = scope(form.name);
  const onsubmit = (event) => {
    event.preventDefault();
    sendLine(lineOf(form), stays ? null : (sent ?? (() => forget(start))));
  };
  return h("form.gaps", { key: form.name, "aria-label": form.label, onsubmit },
    fieldsOf(form).map((field) => (field.choices ? choices : input)(form, field)),
    h("button.primary", {}, form.button || form.label));
}
