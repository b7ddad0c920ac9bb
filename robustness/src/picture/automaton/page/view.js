// What the page shows, and its buttons and keys. Users' text only ever becomes text nodes.

const MAX_BUTTONS = 64;
const MAX_SOURCES = 30;
const MAX_TARGETS = 200;
const STEPS_AROUND = 60;

const byId = (id) => document.getElementById(id);
const pair = (parts) => `(${parts.join(", ")})`;
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// `cursor` is the number of letters that have been read.
let word, run, value, cursor;

function load(next) {
  run = runOf(next);
  value = run.loop === undefined ? null : valueOf(run);
  word = next;
  byId("error").textContent = "";
  moveTo(word.letters.length);
}

function moveTo(place) {
  const last = run.steps.length - 1;
  cursor = Math.max(0, place > last ? (run.loop ?? last - 1) + 1 : place);
  const { state, score } = run.steps[cursor];
  const when = cursor === 0 ? "At the start" : `After step ${cursor}`;
  byId("position").textContent = `${when}: state ${state}, rank ${automaton.ranks[state]}, score ${pair(score)}.`;
  showValue();
  showSteps();
  showLetters(state);
  showNeighbours(state);
  showOnDrawing();
}

function showValue() {
  if (!value) return byId("value").replaceChildren("A word has a value once it has a cycle.");
  const { accepted, period, spoke } = value;
  const whole = pair([accepted ? "+1" : "-1", pair(period), pair(spoke)]);
  byId("value").replaceChildren("Value ", element("b", {}, whole), accepted ? ", accepted." : ", rejected.");
}

function showSteps() {
  const first = Math.max(0, cursor - STEPS_AROUND);
  const shown = run.steps.slice(first, cursor + STEPS_AROUND);
  const part = (place) => ["period", "again"][value.starts.indexOf(place)] ?? (place === 1 ? "spoke" : "");
  const rows = {
    ...(value && { part: (_, place) => part(place) }),
    step: (_, place) => place,
    letter: ({ letter }) => automaton.letters[letter] ?? "",
    colour: ({ edge }) => (edge ? element("span", { className: edge.color.name }, edge.color.name) : ""),
    state: ({ state }) => state,
    rank: ({ state }) => automaton.ranks[state],
    score: ({ score }) => pair(score),
  };
  const cell = (content, place) => {
    const className = `${place === cursor ? "here" : ""} ${value?.starts.includes(place) ? "begins" : ""}`;
    return element("td", { className, onclick: () => moveTo(place) }, content);
  };
  byId("steps").replaceChildren(...Object.entries(rows).map(([name, content]) =>
    element("tr", { id: `row-${name}` }, element("th", { scope: "row" }, name),
      ...shown.map((step, i) => cell(content(step, first + i), first + i)))));
  const scroller = byId("scroller");
  scroller.scrollLeft = scroller.querySelector(".here").offsetLeft - scroller.clientWidth / 2;
}

// The buttons stay, so that the one in focus does.
const buttons = automaton.letters.slice(0, MAX_BUTTONS).map((name, letter) =>
  element("button", { onclick: () => add(letter) }, element("kbd", {}, letter < 9 ? `${letter + 1} ` : ""), name));

function showLetters(state) {
  buttons.forEach((button, letter) => {
    const { color } = edgeOf(state, letter);
    Object.assign(button, { className: color.name, title: color.meaning });
  });
}

const sources = automaton.edges.map(() => []);
automaton.edges.forEach((edges, state) => edges.forEach(([target]) => sources[target].push(state)));

function showNeighbours(state) {
  const circle = (state) =>
    element("span", { className: "state" }, state, element("small", {}, ` rank ${automaton.ranks[state]}`));
  const arrow = ({ color, label }) =>
    element("span", { className: `arrow ${color.name}`, title: color.meaning }, label, element("small", {}, ` ${color.name} `));
  const list = (items, most, show) => [
    ...items.slice(0, most).map((item) => element("li", {}, ...show(item))),
    ...(items.length > most ? [element("li", { className: "note" }, `and ${items.length - most} more`)] : []),
  ];
  const into = (source) => [circle(source), arrow(edgeOf(source, automaton.next[source].indexOf(state)))];
  const out = (edge) => {
    const onclick = () => {
      add(automaton.next[state].indexOf(edge.target));
      byId("targets").querySelector("button").focus({ preventScroll: true });
    };
    return [element("button", { onclick }, arrow(edge), circle(edge.end))];
  };
  // The state that the run came from stands first.
  const others = new Set([run.steps[cursor].edge?.source ?? state, ...sources[state]]);
  others.delete(state);
  byId("sources").replaceChildren(...list([...others], MAX_SOURCES, into));
  byId("current").replaceChildren(circle(state));
  byId("targets").replaceChildren(...list(edgesOf(state), MAX_TARGETS, out));
}

function showOnDrawing() {
  const drawing = document.querySelector("svg");
  if (!drawing) return;
  const names = ({ state, edge }) => [`${state}`, edge && `${edge.source}-${edge.target}`];
  const [taken, here] = [new Set(run.steps.flatMap(names)), names(run.steps[cursor])];
  drawing.classList.toggle("running", run.steps.length > 1);
  for (const part of drawing.querySelectorAll("[data-name]")) {
    part.classList.toggle("taken", taken.has(part.dataset.name));
    part.classList.toggle("here", here.includes(part.dataset.name));
  }
}

function change(read) {
  try {
    load(read());
    // The address names the word, so it can be shared. A page inside a notebook has none.
    if (window === top) history.replaceState(null, "", "#" + encodeURIComponent(byId("word").value));
  } catch (error) {
    byId("error").textContent = error.message;
  }
}

// Makes a word of the first `kept` steps and `more`.
function edit(kept, more, cycle) {
  const letters = run.steps.slice(1, kept + 1).map((step) => step.letter).concat(more);
  const next = { letters, cycle: cycle !== null && cycle <= kept ? cycle : null };
  byId("word").value = spellWord(next);
  change(() => next);
}

const add = (letter) => edit(cursor, [letter], word.cycle);
const actions = {
  cycle: ["c", () => edit(cursor, [], cursor)],
  undo: ["Backspace", () => (word.cycle === cursor ? edit(cursor, [], null) : edit(Math.max(0, cursor - 1), [], word.cycle))],
  clear: ["x", () => edit(0, [], null)],
  back: ["ArrowLeft", () => moveTo(cursor - 1)],
  forward: ["ArrowRight", () => moveTo(cursor + 1)],
};
const keys = new Map([
  ...Object.values(actions),
  ...buttons.slice(0, 9).map((_, letter) => [`${letter + 1}`, () => add(letter)]),
  ["/", () => byId("word").focus()],
]);

function loadAddress() {
  change(() => readWord((byId("word").value = decodeURIComponent(location.hash.slice(1)))));
}

for (const [id, [, act]] of Object.entries(actions)) byId(id).onclick = act;
byId("word").oninput = () => change(() => readWord(byId("word").value));
document.onkeydown = (event) => {
  if (event.target === byId("word")) {
    if (event.key === "Escape" || event.key === "Enter") buttons[0].focus();
  } else if (keys.has(event.key) && !event.ctrlKey && !event.metaKey && !event.altKey) {
    event.preventDefault();
    keys.get(event.key)();
  }
};
window.onhashchange = loadAddress;

const unshown = automaton.letters.length - buttons.length;
byId("letters").append(...buttons, unshown > 0 ? `and ${unshown} more, to be typed` : "");
byId("word").placeholder = spellWord({ letters: [0, automaton.letters.length - 1], cycle: 1 });
byId("legend").append(...automaton.colors.map(({ name, meaning }) =>
  element("li", {}, element("span", { className: `arrow ${name}` }), meaning)));
load(readWord(""));
if (location.hash) loadAddress();
