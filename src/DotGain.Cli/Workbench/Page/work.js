// What the user has done in this tab, kept so that a reload loses nothing.
const key = 'dotgain';
const saved = JSON.parse(sessionStorage.getItem(key)) ?? {};
const parts = new Map();

/** Names a part of the work and the function that gives its state. Returns the state that it had before the reload, if any. */
export function keep(name, stateOf) {
  parts.set(name, stateOf);
  return saved[name];
}

addEventListener('pagehide', () => sessionStorage.setItem(key, JSON.stringify(Object.fromEntries([...parts].map(([name, stateOf]) => [name, stateOf()])))));
