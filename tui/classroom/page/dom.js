// Describes elements, and brings the page in line with the description. What stays is left in place,
// so that the focus, a scroll position and a finger on a button survive an update. A string is only ever text.

const SVG = new Set(["svg", "polyline"]);
const PROPERTIES = new Set(["value", "checked"]);

// `h("p.muted", {key: 1}, "text")`. A child that is null, false or empty is left out.
export function h(selector, attributes, ...children) {
  const [tag, ...classes] = selector.split(".");
  const all = { ...attributes, class: [...classes, attributes?.class].filter(Boolean).join(" ") || null };
  return { tag, key: `${selector} ${all.key ?? ""}`, attributes: all, children };
}

export function patch(parent, children) {
  const seen = new Map();
  const wanted = children.flat(Infinity).filter(Boolean).map((child) => {
    const name = child.key ?? "text";
    seen.set(name, (seen.get(name) ?? 0) + 1);
    return [`${name} ${seen.get(name)}`, child];
  });
  const keys = new Set(wanted.map(([key]) => key));
  const kept = new Map();
  for (const node of [...parent.childNodes]) {
    if (keys.has(node.key)) kept.set(node.key, node);
    else node.remove();
  }
  wanted.forEach(([key, child], place) => {
    const node = kept.get(key) ?? Object.assign(create(child), { key });
    if (parent.childNodes[place] !== node) parent.insertBefore(node, parent.childNodes[place] ?? null);
    if (child.tag) update(node, child);
    else if (node.textContent !== child) node.textContent = child;
  });
}

function create({ tag }) {
  if (!tag) return document.createTextNode("");
  return SVG.has(tag) ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
}

function update(node, { attributes, children }) {
  const before = node.described ?? {};
  for (const name of Object.keys({ ...before, ...attributes })) {
    const value = attributes[name];
    if (PROPERTIES.has(name)) {
      if (node[name] !== value) node[name] = value;
    } else if (name === "key" || value === before[name]) continue;
    else if (name.startsWith("on")) node[name] = value;
    else if (name.startsWith("--")) node.style.setProperty(name, value);
    else if (value == null || value === false) node.removeAttribute(name);
    else node.setAttribute(name, value === true ? "" : value);
  }
  node.described = attributes;
  patch(node, children);
}

export function panel(name, title, aside, ...children) {
  const head = h("header", {}, h("h2", {}, title), aside && h("span.aside", {}, aside));
  return h(`section.panel.${name}`, { "aria-label": title }, head, children);
}
