"use strict";
// Each .player holds a reel as JSON. A row's markup is colorlib's own; names and cells are only ever set as text.
const WIDTH = 9, HEIGHT = 18;
const players = [];
let active;

function add(parent, tag, className, text) {
  const element = parent.appendChild(document.createElement(tag));
  element.className = className;
  element.textContent = text ?? "";
  return element;
}

function mark(stage, className, y, x, width) {
  const box = add(stage, "div", className);
  Object.assign(box.style, { top: `${y * HEIGHT}px`, left: `${x * WIDTH}px`, width: `${width * WIDTH}px` });
  return box;
}

class Player {
  constructor(root) {
    this.root = root;
    this.reel = JSON.parse(root.firstElementChild.textContent);
    add(document.head, "style", "", this.reel.rules);
    this.list = this.reel.plays ? null : add(root, "ol", "steps");
    this.view = add(root, "div", "view");
    this.stage = add(this.view, "div", "stage");
    this.status = add(this.view, "p", "status");
    for (const event of ["focusin", "pointerenter"]) root.addEventListener(event, () => this.activate());
    if (this.reel.plays) this.startPlaying();
    else this.startTrace();
  }

  startPlaying() {
    this.button = add(this.view, "button", "");
    this.button.onclick = () => this.play(!this.timer);
    this.show(0);
    this.play(true);
  }

  play(isOn) {
    clearTimeout(this.timer);
    const next = () => {
      this.show((this.at + 1) % this.reel.frames.length);
      this.play(true);
    };
    this.timer = isOn ? setTimeout(next, 10 * this.reel.frames[this.at].length) : 0;
    this.button.textContent = isOn ? "Pause" : "Play";
  }

  startTrace() {
    this.reel.frames.forEach((frame, at) => {
      const item = add(this.list, "li", "", frame.name);
      item.title = frame.name;
      item.onclick = () => this.show(at);
    });
    const label = add(this.view, "label", "", "mark the cells that changed");
    const box = Object.assign(document.createElement("input"), { type: "checkbox", checked: true });
    label.prepend(box);
    box.onchange = () => this.stage.classList.toggle("plain", !box.checked);
    this.cell = add(this.view, "p", "cell", "Point at a cell to see its character, colours and attributes.");
    this.stage.onpointermove = (event) => {
      const corner = this.stage.getBoundingClientRect();
      this.point(Math.floor((event.clientY - corner.top) / HEIGHT), Math.floor((event.clientX - corner.left) / WIDTH));
    };
    this.show(this.reel.frames.length - 1);
  }

  activate() {
    active?.root.classList.remove("active");
    active = this;
    this.root.classList.add("active");
  }

  show(at) {
    const frames = this.reel.frames;
    const frame = frames[(this.at = Math.max(0, Math.min(at, frames.length - 1)))];
    this.stage.replaceChildren();
    const screen = add(this.stage, "pre", "screen");
    screen.style.background = this.reel.background;
    screen.innerHTML = frame.rows.map((row) => this.reel.rows[row][0]).join("\n");
    for (const span of frame.changed) mark(this.stage, "changed", ...span);
    if (frame.cursor) mark(this.stage, "cursor", ...frame.cursor, 1);
    this.status.textContent = `${this.at + 1} of ${frames.length}: ${frame.name}`;
    if (!this.list) return;
    const count = frame.changed.reduce((sum, span) => sum + span[2], 0);
    if (this.at) this.status.textContent += ` (${count} ${count === 1 ? "cell" : "cells"} changed)`;
    this.list.querySelector("[aria-current]")?.removeAttribute("aria-current");
    const item = this.list.children[this.at];
    item.setAttribute("aria-current", "step");
    this.list.scrollTop = item.offsetTop - this.list.clientHeight / 2;
    if (this.place) this.point(...this.place);
  }

  point(y, x) {
    this.place = [y, x];
    const runs = this.reel.rows[this.reel.frames[this.at].rows[y]]?.[1] ?? [];
    const cells = runs.flatMap(([texts, look]) => texts.map((text) => ({ text, look })));
    if (!cells[x]) return;
    if (!cells[x].text) x -= 1;
    const { text, look } = cells[x];
    const codes = [...text].map((char) => "U+" + char.codePointAt(0).toString(16).toUpperCase().padStart(4, "0"));
    this.cell.textContent = `row ${y}, column ${x}: "${text}" ${codes.join(" ")}\n${look}`;
    this.stage.querySelector(".pointed")?.remove();
    mark(this.stage, "pointed", y, x, cells[x + 1]?.text === "" ? 2 : 1);
  }
}

for (const root of document.querySelectorAll(".player")) players.push(new Player(root));
players[0]?.activate();

document.addEventListener("keydown", (event) => {
  const steps = { ArrowLeft: -1, ArrowRight: 1 };
  // Up, Down, Home and End scroll the page unless a player has the focus.
  if (active?.root.contains(document.activeElement)) Object.assign(steps, { ArrowUp: -1, ArrowDown: 1, Home: -1e9, End: 1e9 });
  if (!active || !steps[event.key] || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  if (active.reel.plays) active.play(false);
  active.show(active.at + steps[event.key]);
});
