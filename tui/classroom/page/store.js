// What outlasts a reload. A browser may forbid storage; then it lasts as long as the page.

function store(kind) {
  const unstored = new Map();
  return {
    get(key) {
      try {
        return unstored.has(key) ? unstored.get(key) : JSON.parse(window[kind].getItem(`skontro.${key}`));
      } catch {
        return null;
      }
    },
    set(key, value) {
      try {
        window[kind].setItem(`skontro.${key}`, JSON.stringify(value));
        unstored.delete(key);
      } catch {
        unstored.set(key, value);
      }
    },
  };
}

export const allTabs = store("localStorage");
export const thisTab = store("sessionStorage");
