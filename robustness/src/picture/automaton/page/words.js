// Reads words as `vigor value` does. A word is its letters, and the place where its cycle starts.

const compact = (text) => text.replace(/\s+/g, "");
const byName = new Map([
  ...automaton.letters.map((name, letter) => [compact(name), letter]),
  ...automaton.letters.map((name, letter) => [name, letter]),
]);

// Named letters are valuations in which one name holds.
const valuations = automaton.named
  ? { literals: automaton.letters.map((name) => ["!" + name, name]), letters: [...automaton.letters.keys()] }
  : automaton.valuations ?? { literals: [], letters: [] };
const holds = (valuation, p) => (automaton.named ? valuation === p : ((valuation >> p) & 1) === 1);
const possible = [...valuations.letters.keys()].filter((v) => valuations.letters[v] !== null);
const literals = valuations.literals
  .flatMap((spellings, p) => spellings.flatMap((spelling, value) => {
    const test = (valuation) => holds(valuation, p) === Boolean(value);
    const bare = spelling.replace(/^"(.*)"$/, "$1");
    return [spelling, bare, `"${bare}"`].map((text) => [compact(text), test]);
  }))
  .concat([["true", () => true], ["1", () => true], ["false", () => false], ["0", () => false]])
  .sort(([a], [b]) => b.length - a.length);

// The valuations that a Boolean label or a set of propositions stands for.
function valuationsOf(text) {
  let rest = compact(text);
  const eat = (pattern) => {
    const found = pattern.exec(rest);
    rest = rest.slice(found?.[0].length ?? 0);
    return found !== null;
  };
  const fail = () => {
    const names = automaton.named || !automaton.valuations ? automaton.letters : valuations.literals.map((l) => l[1]);
    throw new Error(`Cannot read “${text}”. Use ${names.slice(0, 20).join(", ")}${names.length > 20 ? ", …" : "."}`);
  };
  const atom = () => {
    const [spelling, test] = literals.find(([spelling]) => rest.startsWith(spelling)) ?? fail();
    rest = rest.slice(spelling.length);
    return test;
  };
  const list = (part, separator) => {
    const parts = [part()];
    while (eat(separator)) parts.push(part());
    return parts;
  };
  const all = (tests) => (v) => tests.every((test) => test(v));
  const any = (tests) => (v) => tests.some((test) => test(v));
  const not = (test) => (v) => !test(v);
  const sum = () => any(list(() => all(list(factor, /^(&&?|∧)/)), /^(\|\|?|∨)/));
  const factor = () => {
    if (literals.some(([spelling]) => rest.startsWith(spelling))) return atom();
    if (eat(/^[!~¬]/)) return not(factor());
    const inner = eat(/^\(/) ? sum() : fail();
    return eat(/^\)/) ? inner : fail();
  };
  const isSet = eat(/^\{/);
  const members = [];
  while (isSet && !eat(/^\}/)) {
    members.push(atom());
    eat(/^,/);
  }
  const found = possible.filter(isSet ? all(members) : sum());
  if (rest) fail();
  if (!isSet || automaton.named) return found;
  // In a set, each proposition is false unless the members force it.
  const forced = found.reduce((bits, valuation) => bits & valuation, -1);
  return found.filter((valuation) => valuation === forced);
}

function readLetter(spelling) {
  const text = spelling.trim();
  const known = byName.get(text) ?? byName.get(compact(text));
  if (known !== undefined) return known;
  const letters = new Set(valuationsOf(text).map((valuation) => valuations.letters[valuation]));
  if (letters.size === 0) throw new Error(`No step can be like “${text}”.`);
  if (letters.size > 1) {
    const [first, second] = [...letters].map((letter) => automaton.letters[letter]);
    throw new Error(`“${text}” could be “${first}” or “${second}”. Say which, or list what is true in { }.`);
  }
  byName.set(text, [...letters][0]);
  return byName.get(text);
}

// The same text with what stands in quotes blanked, so that offsets stay.
const masked = (text) => text.replace(/"(\\.|[^"\\])*"/g, (quoted) => "_".repeat(quoted.length));

function readLetters(text) {
  let start = 0;
  const pieces = masked(text).split(";").map(({ length }) => text.slice(start, (start += length + 1) - 1));
  if (!pieces.at(-1).trim()) pieces.pop();
  if (pieces.length !== 1 || /[!~¬&∧|∨(){}"<>=;]/.test(text)) return pieces.map(readLetter);
  // White space can part names, and names of one character need none.
  const isName = (name) => byName.has(name) || literals.some(([spelling]) => spelling === name);
  const apart = (name) => (!isName(name) && [...name].every(isName) ? [...name] : [name]);
  return text.trim().split(/\s+/).flatMap(apart).map(readLetter);
}

// The texts of the spoke and the cycle, which a finite word lacks.
function splitLasso(text) {
  const plain = masked(text);
  const cycle = /cycle\s*\{/.exec(plain);
  if (cycle) {
    const inside = text.slice(cycle.index + cycle[0].length);
    const count = (brace) => masked(inside).split(brace).length;
    return [text.slice(0, cycle.index), count("}") > count("{") ? inside.replace(/\}$/, "") : inside];
  }
  const body = /^(.+?)\s*(\^(\\?omega|ω|w)|(?<=\)\s*)ω)$/.exec(plain)?.[1];
  if (body === undefined) return [text];
  let start = body.length - 1;
  if (!body.endsWith(")")) return [text.slice(0, start), text[start]];
  for (let depth = 1; depth > 0 && start > 0; ) depth += { ")": 1, "(": -1 }[body[--start]] ?? 0;
  return [text.slice(0, start), text.slice(start + 1, body.length - 1)];
}

function readWord(text) {
  const [spoke, cycle] = splitLasso(text.trim().replace(/^ε$/, "")).map(readLetters);
  return { letters: spoke.concat(cycle ?? []), cycle: cycle ? spoke.length : null };
}

function spellWord({ letters, cycle }) {
  const names = letters.map((letter) => automaton.letters[letter]);
  if (cycle === null) return names.join("; ");
  return [...names.slice(0, cycle), `cycle{${names.slice(cycle).join("; ")}}`].join("; ");
}
