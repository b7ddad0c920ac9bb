"use strict";

const PAGE = 40;
const TITLES = {
  queries: "all\nqueries",
  word_queries: "word\nqueries",
  rounds: "equivalence\nqueries",
  infix_rank: "rank\nqueries",
  predominant_suffix: "suffix\nqueries",
  congruent: "congruence\nqueries",
  member: "membership\nqueries",
  testing_queries: "of them\ntests",
  testing_steps: "testing\nsteps",
  testing_resets: "testing\nresets",
  letters_sent: "letters",
  counterexamples: "counter-\nexamples",
  seconds: "ms",
};
const DISPERSIONS = { q1: "lower\nquartile", q3: "upper\nquartile", sd: "standard\ndeviation" };
const collator = new Intl.Collator("en", { numeric: true });
const counts = new Intl.NumberFormat("en", { maximumFractionDigits: 2 });
const times = new Intl.NumberFormat("en", { minimumFractionDigits: 2, maximumFractionDigits: 2 });

// Text enters the page through textContent alone, so it can never become markup.
function add(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function title(column) {
  const measure = column.replace(/_(median|mean)$/, "");
  return DISPERSIONS[column.split("_").pop()] ?? TITLES[measure] ?? measure;
}

function show(column, value) {
  if (value === null) return column === "error" || column === "variant" ? "" : "–";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "string" || column === "run" || column === "seed") return String(value);
  if (column.startsWith("seconds")) return times.format(value * 1000);
  return counts.format(value < 100 ? value : Math.round(value));
}

function isBad(column, value) {
  if (column === "limit" || column === "failed") return value > 0;
  return column === "status" ? value !== "ok" : column === "exact" && value === false;
}

// Empty cells come last in either direction.
function compare(a, b, sign) {
  if (a === null || b === null) return (a === null) - (b === null);
  return sign * (typeof a === "string" || typeof b === "string" ? collator.compare(a, b) : a - b);
}

function makeTable(host) {
  const [columns, ...rows] = JSON.parse(host.querySelector("script").textContent);
  const numeric = columns.map((_, i) => rows.some((row) => typeof row[i] === "number"));
  const ok = columns.indexOf("ok");
  const isGiven = (value) => value !== null;
  const informs = { error: isGiven, variant: isGiven, checked: (value, row) => value !== row[ok] };
  const used = columns.map((name, i) => !informs[name] || rows.some((row) => informs[name](row[i], row)));
  const pager = add(host, "div", { className: "pager" });
  const filter = add(pager, "input", { type: "search", placeholder: "Filter", ariaLabel: "Filter the rows" });
  const position = add(pager, "span", { role: "status" });
  const previous = add(pager, "button", { textContent: "Previous" });
  const next = add(pager, "button", { textContent: "Next" });
  if (rows.length <= 12) pager.remove();
  const table = add(add(host, "div", { className: "scroll" }), "table");
  const header = add(add(table, "thead"), "tr");
  const body = add(table, "tbody");
  let shown = rows;
  let start = 0;

  function draw() {
    body.replaceChildren();
    for (const row of shown.slice(start, start + PAGE)) {
      const line = add(body, "tr");
      row.forEach((value, i) => {
        if (!used[i]) return;
        const cell = add(line, "td", { textContent: show(columns[i], value) });
        cell.classList.toggle("number", numeric[i]);
        cell.classList.toggle("bad", isBad(columns[i], value));
        cell.classList.toggle("long", cell.textContent.length > 40);
      });
    }
    const end = Math.min(start + PAGE, shown.length);
    position.textContent = end ? `${start + 1}–${end} of ${counts.format(shown.length)}` : "No row matches";
    previous.disabled = start === 0;
    next.disabled = end === shown.length;
  }

  function select() {
    const words = filter.value.toLowerCase().split(/\s+/).filter(Boolean);
    shown = rows.filter((row) => {
      const text = row.filter((value) => typeof value === "string").join(" ").toLowerCase();
      return words.every((word) => text.includes(word));
    });
    start = 0;
    draw();
  }

  columns.forEach((column, i) => {
    if (!used[i]) return;
    const cell = add(header, "th", { scope: "col", className: numeric[i] ? "number" : "" });
    cell.dataset.column = column;
    add(cell, "button", { textContent: title(column), title: `Sort by ${column}` });
    cell.onclick = () => {
      const ascending = cell.getAttribute("aria-sort") !== "ascending";
      for (const other of header.children) other.removeAttribute("aria-sort");
      cell.setAttribute("aria-sort", ascending ? "ascending" : "descending");
      rows.sort((a, b) => compare(a[i], b[i], ascending ? 1 : -1));
      select();
    };
  });
  filter.oninput = select;
  previous.onclick = () => { start -= PAGE; draw(); };
  next.onclick = () => { start += PAGE; draw(); };
  draw();
}

function offerDownload(figure) {
  const image = figure.firstElementChild;
  const href = image.src ?? "data:image/svg+xml," + encodeURIComponent(new XMLSerializer().serializeToString(image));
  add(figure.querySelector("figcaption"), "a", { textContent: "SVG", download: figure.dataset.file, href });
}

document.querySelectorAll(".table").forEach(makeTable);
document.querySelectorAll("figure").forEach(offerDownload);
