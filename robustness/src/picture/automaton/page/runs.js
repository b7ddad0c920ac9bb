// Runs and values, as docs/semantics.md defines them.

const MAX_STEPS = 1_000_000;
const isForgotten = (color) => color.score[0] !== 0;

// The edges out of a state. A forgotten letter ends in the state that it left.
const edgesOf = (state) =>
  automaton.edges[state].map(([target, number, label]) => {
    const color = automaton.colors[number];
    return { source: state, target, end: isForgotten(color) ? state : target, color, label: automaton.labels[label] };
  });

const knownEdges = [];
function edgeOf(state, letter) {
  knownEdges[state] ??= new Map(edgesOf(state).map((edge) => [edge.target, edge]));
  return knownEdges[state].get(automaton.next[state][letter]);
}

// The start and each step of a word. A cycle is read again until a state comes back, and the steps
// after `loop` then repeat for ever.
function runOf({ letters, cycle }) {
  const steps = [{ state: 0, score: [0, 0] }];
  const read = (letter) => {
    const { state, score } = steps.at(-1);
    const edge = edgeOf(state, letter);
    steps.push({ letter, edge, state: edge.end, score: score.map((sum, i) => sum + edge.color.score[i]) });
  };
  letters.slice(0, cycle ?? letters.length).forEach(read);
  if (cycle === null || cycle === letters.length) return { steps };
  const seen = new Map();
  while (!seen.has(steps.at(-1).state)) {
    if (steps.length > MAX_STEPS) throw new Error("This run takes over a million steps to repeat. Ask `vigor value`.");
    seen.set(steps.at(-1).state, steps.length - 1);
    letters.slice(cycle).forEach(read);
  }
  return { steps, loop: seen.get(steps.at(-1).state) };
}

// The lengths of the shortest spoke and period with which letters and colours repeat.
function decompose({ steps, loop }) {
  const alike = (a, b) => a.letter === b.letter && a.edge.color === b.edge.color;
  const round = steps.slice(loop + 1);
  const repeatsAfter = (n) => round.length % n === 0 && round.every((step, i) => alike(step, round[i % n]));
  let [spoke, period] = [loop, 1];
  while (!repeatsAfter(period)) period++;
  while (spoke > 0 && alike(steps[spoke], steps[spoke + period])) spoke--;
  return { spoke, period };
}

function isAccepted({ steps, loop }) {
  const settling = steps.slice(1).find((step) => isForgotten(step.edge.color));
  if (settling) return settling.edge.color.name === "white";
  const ranks = steps.slice(loop + 1).map((step) => Number(automaton.ranks[step.state]));
  return ranks.reduce((least, rank) => (rank < least ? rank : least), Infinity) % 2 === 0;
}

function fraction(above, below) {
  const gcd = (a, b) => (b === 0 ? Math.abs(a) : gcd(b, a % b));
  const common = gcd(above, below);
  return below === common ? `${above / common}` : `${above / common}/${below / common}`;
}

function valueOf(run) {
  const { spoke, period } = decompose(run);
  const before = run.steps[spoke].score;
  const round = run.steps[spoke + period].score.map((sum, i) => sum - before[i]);
  return {
    accepted: isAccepted(run),
    period: round.map((sum) => fraction(sum, period)),
    spoke: before.map((sum, i) => fraction(sum * period - spoke * round[i], period)),
    starts: [spoke + 1, spoke + period + 1],
  };
}
