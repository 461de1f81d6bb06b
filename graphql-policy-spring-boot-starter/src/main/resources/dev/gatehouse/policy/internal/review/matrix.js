const byId = (id) => document.getElementById(id);
const table = document.querySelector("table");
const headers = [...table.tHead.rows[0].cells];
const rows = [...table.tBodies[0].rows];
const wordsOf = (id) => byId(id).value.toLowerCase().split(/\s+/).filter(Boolean);
let selected = null;

function filter() {
  const principals = wordsOf("principals");
  const shown = headers.map((header, i) =>
    i === 0 || !principals.length || principals.some((word) => header.textContent.toLowerCase().includes(word)));
  headers.forEach((header, i) => {
    if (header.hidden === shown[i]) {
      for (const row of table.rows) row.cells[i].hidden = !shown[i];
    }
  });
  const words = wordsOf("fields");
  const result = byId("result").value;
  let count = 0;
  for (const row of rows) {
    const cells = [...row.cells].filter((cell, i) => i > 0 && shown[i]);
    const text = [row.cells[0], ...cells.flatMap((cell) => [...cell.children])]
      .map((part) => part.textContent).join(" ").toLowerCase();
    row.hidden = !cells.length || !words.every((word) => text.includes(word))
      || (result !== "" && !cells.some((cell) => cell.matches(result)));
    if (!row.hidden) count++;
  }
  byId("count").textContent = `${count} of ${rows.length} shown`;
  byId("empty").hidden = count > 0;
  // The Tab key needs one visible cell to enter the table by.
  table.querySelector("[tabindex]")?.removeAttribute("tabindex");
  table.querySelector("tr:not([hidden]) td:not([hidden])")?.setAttribute("tabindex", "0");
}

function select(cell) {
  selected?.classList.remove("selected");
  selected = cell;
  cell.classList.add("selected");
  const previous = table.querySelector("[tabindex]");
  cell.tabIndex = 0;
  cell.focus();
  if (previous !== cell) previous?.removeAttribute("tabindex");
  const [type, member] = cell.parentElement.cells[0].childNodes;
  byId("subject").textContent = `${headers[cell.cellIndex].textContent} on ${type.textContent}`
    + `${member.textContent.trim()}: ${cell.firstChild.textContent}`;
  byId("details").textContent = cell.title;
}

function visible(element, step) {
  do element = element[step]; while (element?.hidden);
  return element;
}

table.addEventListener("click", (event) => {
  const cell = event.target.closest("td");
  if (cell) select(cell);
});
table.addEventListener("focusin", (event) => {
  if (event.target !== selected) select(event.target);
});
table.addEventListener("keydown", (event) => {
  const cell = event.target;
  const next = {
    ArrowLeft: () => visible(cell, "previousElementSibling"),
    ArrowRight: () => visible(cell, "nextElementSibling"),
    ArrowUp: () => visible(cell.parentElement, "previousElementSibling")?.cells[cell.cellIndex],
    ArrowDown: () => visible(cell.parentElement, "nextElementSibling")?.cells[cell.cellIndex],
  }[event.key]?.();
  if (next?.tagName === "TD") {
    event.preventDefault();
    select(next);
  }
});
document.querySelector("search").hidden = false;
document.querySelector("search").addEventListener("input", filter);
filter();
