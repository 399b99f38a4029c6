"use strict";

const collator = new Intl.Collator("en", { numeric: true });

function compare(a, b) {
  const [x, y] = [a.dataset.number, b.dataset.number];
  if (x !== undefined && y !== undefined) return Number(x) - Number(y);
  if (x !== y) return x === undefined ? 1 : -1;
  return collator.compare(a.textContent, b.textContent);
}

function makeSortable(table) {
  const headings = [...table.querySelectorAll(".headings th")];
  const rows = [...table.tBodies[0].rows];
  headings.forEach((heading, at) => {
    heading.addEventListener("click", () => {
      // A measure starts with its largest value; numbers and names start from the top.
      const before = heading.getAttribute("aria-sort");
      const descending = before ? before === "ascending" : "key" in heading.dataset;
      for (const other of headings) other.removeAttribute("aria-sort");
      heading.setAttribute("aria-sort", descending ? "descending" : "ascending");
      const missing = (row) => "missing" in row.cells[at].dataset;
      const order = (a, b) =>
        missing(a) - missing(b) || (descending ? -1 : 1) * compare(a.cells[at], b.cells[at]);
      table.tBodies[0].append(...[...rows].sort(order));
    });
  });
}

function highlight(number) {
  document.body.classList.toggle("highlighting", number !== "");
  for (const element of document.querySelectorAll("[data-runs]")) {
    element.classList.toggle("lit", element.dataset.runs.split(" ").includes(number));
  }
}

const table = document.getElementById("measures");
if (table) {
  makeSortable(table);
  for (const link of table.querySelectorAll("a")) {
    link.addEventListener("click", () => (document.querySelector(link.hash).open = true));
  }
}

const choice = document.getElementById("highlight");
if (choice) {
  choice.parentElement.hidden = false;
  choice.addEventListener("change", () => highlight(choice.value));
}
