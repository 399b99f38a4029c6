"use strict";
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const stage = document.querySelector("main");
const list = document.querySelector("aside");
const fit = document.querySelector("[name=fit]");
const figures = all("figure");
const choices = all("[name=view]");
const buttons = all("[data-rule]");
const rules = new Map(buttons.map((button) => [button, JSON.parse(button.dataset.rule)]));
const SMALLEST = 0.8; // below this scale a tree scrolls, since its labels would be hard to read
const LARGEST = 1.4;
const MARGIN = 20;
let view = 0;
let held = null; // the rule that stays lit when the pointer leaves the list
let clicked = null; // the rule that is kept at reading size, even if it then overflows
let shown = null;

function choose(chosen) {
  view = chosen;
  choices[view].checked = true;
  figures.forEach((figure, at) => (figure.hidden = at !== view));
}

// Whether a view has all of the rule's points on both sides.
function holds(figure, rule) {
  const has = (point) => all(`[data-point="${point}"]`, figure).length === 2;
  const variables = rule.variablePoints.filter(has);
  return rule.points.some(has) && variables.length >= rule.variableSpans.length;
}

// Words go by span, since not every grammar's rules stand on nodes. Side 0 is the source.
function wordClass(rule, side, word) {
  const covers = (spans) => spans[2 * side] <= word && word < spans[2 * side + 1];
  return rule.variableSpans.some(covers) ? "variable" : covers(rule.spans) ? "lit" : "";
}

function light(button) {
  shown = button;
  all(".lit, g.variable").forEach((element) => element.removeAttribute("class"));
  stage.classList.toggle("lighting", Boolean(button));
  if (!button) return;
  const rule = rules.get(button);
  const paint = (element, name) => name && element.classList.add(name);
  paint(button, "lit");
  for (const node of all("[data-point]", stage)) {
    const point = Number(node.dataset.point);
    if (rule.points.includes(point)) paint(node, "lit");
    else if (rule.variablePoints.includes(point)) paint(node, "variable");
  }
  for (const word of all("[data-word]", stage)) {
    const side = word.parentNode.dataset.side === "source" ? 0 : 1;
    paint(word, wordClass(rule, side, Number(word.dataset.word)));
  }
  for (const link of all("[data-link]", stage)) {
    const ends = link.dataset.link.split(" ").map(Number);
    if (ends.every((word, side) => wordClass(rule, side, word) === "lit")) paint(link, "lit");
  }
}

function litBox() {
  const boxes = all("g.lit, g.variable", figures[view]).map((g) => g.getBoundingClientRect());
  const edge = (pick, name) => pick(...boxes.map((box) => box[name]));
  const [left, top] = [edge(Math.min, "left"), edge(Math.min, "top")];
  return new DOMRect(left, top, edge(Math.max, "right") - left, edge(Math.max, "bottom") - top);
}

// Size the picture, then shrink and scroll it as far as it takes to show all that is lit.
function frame() {
  const picture = figures[view].firstElementChild;
  const whole = picture.viewBox.baseVal;
  const fitting = (box) =>
    Math.min(
      (stage.clientWidth - 2 * MARGIN) / box.width,
      (stage.clientHeight - 2 * MARGIN) / box.height,
    );
  const resize = (scale) => (picture.style.width = `${whole.width * scale}px`);
  const scale = Math.min(LARGEST, Math.max(fit.checked ? 0 : SMALLEST, fitting(whole)));
  resize(scale);
  if (!shown) return;
  if (shown !== clicked) resize(scale * Math.min(1, fitting(litBox())));
  const box = litBox();
  const origin = stage.getBoundingClientRect();
  const shift = (start, size, room) =>
    start >= 0 && start + size <= room ? 0 : start + size / 2 - room / 2;
  stage.scrollBy(
    shift(box.left - origin.left, box.width, stage.clientWidth),
    shift(box.top - origin.top, box.height, stage.clientHeight),
  );
}

// A picture that overflows opens where the source sentence begins.
function openView(chosen) {
  choose(chosen);
  frame();
  if (shown) return;
  figures[view].querySelector("[data-word]").scrollIntoView({ block: "center", inline: "center" });
}

function point(button) {
  if (button === shown) return;
  if (button && !holds(figures[view], rules.get(button))) {
    const other = figures.findIndex((figure) => holds(figure, rules.get(button)));
    if (other >= 0) choose(other);
  }
  light(button);
  frame();
}

// Not pointerover: that also fires when the keyboard scrolls the list under a resting pointer.
list.addEventListener("pointermove", (event) => point(event.target.closest("button") ?? held));
list.addEventListener("pointerleave", () => point(held));
for (const button of buttons) {
  button.addEventListener("focus", () => point((held = button)));
  button.addEventListener("click", () => {
    clicked = button;
    point((held = button));
    frame();
  });
}
list.addEventListener("keydown", (event) => {
  const at = buttons.indexOf(event.target);
  const next = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: buttons.length - 1 }[event.key];
  if (next === undefined) return;
  event.preventDefault();
  buttons[next]?.focus();
});
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") point((held = clicked = null));
});
stage.addEventListener("click", (event) => {
  const number = Number(event.target.closest("[data-point]")?.dataset.point);
  const own = buttons.filter((button) => rules.get(button).points.includes(number));
  const button = own.find((each) => holds(figures[view], rules.get(each))) ?? own[0];
  if (button) button.focus();
  else point((held = null));
});
choices.forEach((choice, at) => choice.addEventListener("change", () => openView(at)));
fit.addEventListener("change", frame);
window.addEventListener("resize", frame);
openView(0);
point((held = document.querySelector("[autofocus]")));
