"use strict";
// Each .player holds its frames as JSON. A row's markup is colorlib's own; names and cells are only ever set as text.
const WIDTH = 9;
const HEIGHT = 18;
// The padding and the border around a screen, on both sides.
const FRAME_EDGES = 18;
// What stands above and below a screen.
const CONTROLS_HEIGHT = 150;
// Where more of the screen than this has changed, marks would point at nothing, and tint its colours.
const MOST_MARKED = 1 / 4;
// The player that the arrow keys move.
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
}

function duration(seconds) {
  if (!seconds) return "";
  return seconds < 1 ? `${Math.max(Math.round(seconds * 1000), 1)} ms` : `${seconds.toFixed(1)} s`;
}

function plural(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function cellsOf(runs) {
  return (runs ?? []).flatMap(([texts, rendition]) => texts.map((text) => ({ text, rendition })));
}

// The cell under the pointer, in a picture of any scale.
function placeIn(element, event, cellWidth) {
  const corner = element.getBoundingClientRect();
  const y = Math.floor((event.clientY - corner.top) / ((cellWidth * HEIGHT) / WIDTH));
  return [y, Math.floor((event.clientX - corner.left) / cellWidth)];
}

function addCheckbox(parent, text, checked, action) {
  const checkbox = Object.assign(document.createElement("input"), { type: "checkbox", checked });
  add(parent, "label", "", ` ${text}`).prepend(checkbox);
  checkbox.onchange = () => action(checkbox.checked);
}

// Pointing at a cell of either picture, or tapping it, shows that cell of both screens.
function explainDifference(root) {
  const data = root.querySelector("script");
  if (!data) return;
  const screens = JSON.parse(data.textContent);
  const controls = add(root, "div", "controls");
  root.after(controls);
  addCheckbox(controls, "Full size", false, (isOn) => root.classList.toggle("full", isOn));
  addCheckbox(controls, "Mark changes", true, (isOn) => root.classList.toggle("plain", !isOn));
  const tip = Object.assign(add(root, "div", "tip"), { hidden: true, role: "tooltip" });
  for (const picture of root.querySelectorAll("figure > svg")) {
    picture.onpointermove = picture.onpointerdown = (event) => {
      const cellWidth = (WIDTH * picture.getBoundingClientRect().width) / picture.viewBox.baseVal.width;
      const [y, x] = placeIn(picture, event, cellWidth);
      const lines = Object.entries(screens).map(([name, rows]) => {
        const cells = cellsOf(rows[y]);
        const cell = cells[x]?.text === "" ? cells[x - 1] : cells[x];
        return cell ? `${name}: "${cell.text}" ${cell.rendition}` : `${name}: outside the screen`;
      });
      tip.textContent = [`row ${y}, column ${x}`, ...lines].join("\n");
      tip.hidden = false;
      tip.style.left = "0";
      const left = Math.min(event.clientX + 12, document.documentElement.clientWidth - tip.offsetWidth - 4);
      const fitsBelow = event.clientY + 16 + tip.offsetHeight < innerHeight;
      tip.style.left = `${Math.max(left, 0)}px`;
      tip.style.top = `${fitsBelow ? event.clientY + 16 : event.clientY - tip.offsetHeight - 8}px`;
    };
    picture.onpointerleave = (event) => (tip.hidden = event.pointerType === "mouse");
  }
  addEventListener("scroll", () => (tip.hidden = true));
}

class Player {
  constructor(root) {
    this.root = root;
    this.data = JSON.parse(root.firstElementChild.textContent);
    this.frames = this.data.frames;
    add(document.head, "style", "", this.data.rules);
    this.view = add(root, "div", "view");
    this.controls = add(this.view, "div", "controls");
    this.status = add(this.view, "p", "status");
    this.box = add(this.view, "div", "frame");
    this.holder = add(this.box, "div", "holder");
    this.picture = add(this.holder, "div", "picture");
    this.picture.innerHTML = this.data.window ?? '<div class="slot"></div>';
    this.window = this.picture.querySelector(".window");
    this.stage = add(this.picture.querySelector(".slot"), "div", "stage");
    this.slider = add(this.controls, "input", "");
    Object.assign(this.slider, { type: "range", min: 0, max: this.frames.length - 1, ariaLabel: "Frame" });
    this.slider.oninput = () => this.goTo(Number(this.slider.value));
    this.addButton("‹", "Previous frame", () => this.goTo(this.at - 1));
    this.addButton("›", "Next frame", () => this.goTo(this.at + 1));
    addCheckbox(this.controls, "Full size", false, (isOn) => {
      this.isFullSize = isOn;
      this.fit();
    });
    addEventListener("resize", () => this.fit());
    for (const event of ["focusin", "pointerenter"]) root.addEventListener(event, () => (active = this));
  }

  addButton(text, label, action) {
    const button = add(this.controls, "button", "", text);
    Object.assign(button, { ariaLabel: label, onclick: action });
    this.slider.before(button);
    return button;
  }

  // Shrink a screen that is larger than the page.
  fit() {
    if (!this.view.clientWidth) return;
    const { offsetWidth, offsetHeight } = this.picture;
    const room = Math.min((this.view.clientWidth - FRAME_EDGES) / offsetWidth, (innerHeight - CONTROLS_HEIGHT) / offsetHeight);
    this.scale = this.isFullSize ? 1 : Math.min(room, 1);
    this.picture.style.transform = `scale(${this.scale})`;
    Object.assign(this.holder.style, { width: `${offsetWidth * this.scale}px`, height: `${offsetHeight * this.scale}px` });
  }

  goTo(at) {
    this.show(Math.max(0, Math.min(at, this.frames.length - 1)));
  }

  show(at) {
    const frame = this.frames[at];
    this.at = this.slider.value = at;
    (this.window ?? this.box).style.background = frame.background;
    // The cursor inverts what is behind it within the stage.
    this.stage.style.background = frame.background;
    this.stage.replaceChildren();
    add(this.stage, "pre", "screen").innerHTML = frame.rows.map((row) => this.data.rows[row][0]).join("\n");
    for (const span of frame.changed) mark(this.stage, "changed", ...span);
    if (frame.cursor) mark(this.stage, "cursor", ...frame.cursor, 1);
    this.status.textContent = `${at + 1} of ${this.frames.length}: ${frame.name}`;
    this.fit();
  }
}

class Recording extends Player {
  constructor(root) {
    super(root);
    this.button = this.addButton("", null, () => this.play(!this.timer));
    this.show(0);
    this.play(true);
  }

  goTo(at) {
    this.play(false);
    super.goTo(at);
  }

  play(isOn) {
    clearTimeout(this.timer);
    const next = () => {
      this.show((this.at + 1) % this.frames.length);
      this.play(true);
    };
    this.timer = isOn ? setTimeout(next, 10 * this.frames[this.at].length) : 0;
    this.button.textContent = isOn ? "Pause" : "Play";
  }
}

class Trace extends Player {
  constructor(root) {
    super(root);
    this.list = add(root, "ol", "steps");
    this.view.before(this.list);
    // The last frame of each step.
    this.ends = this.frames.flatMap((frame, at) => (frame.step ? [at] : []));
    this.ends.forEach((end, number) => this.addStep(end, end - (this.ends[number - 1] ?? -1)));
    addCheckbox(this.controls, "Mark changes", true, (isOn) => this.stage.classList.toggle("plain", !isOn));
    this.source = add(this.view, "code", "source");
    this.cell = add(this.view, "p", "cell", "Point at a cell to see its character, colours and attributes.");
    this.stage.onpointermove = this.stage.onpointerdown = (event) => {
      this.point(...placeIn(this.stage, event, WIDTH * this.scale));
    };
    this.show(this.ends.find((end) => this.frames[end].step.failed) ?? this.frames.length - 1);
  }

  addStep(end, frameCount) {
    const { name, step } = this.frames[end];
    const item = add(this.list, "li", step.failed ? "failed" : "");
    add(item, "span", "name", name);
    add(item, "span", "time", (frameCount > 1 ? `${frameCount} frames · ` : "") + duration(step.seconds));
    if (step.code) add(item, "code", "", `${step.where.split(":").pop()}  ${step.code}`);
    item.title = name;
    item.onclick = () => {
      this.show(end);
      this.view.scrollIntoView({ block: "nearest" });
    };
  }

  show(at) {
    super.show(at);
    const number = this.ends.findIndex((end) => end >= at);
    const step = this.frames[this.ends[number]].step;
    const changed = this.frames[at].changed.reduce((sum, span) => sum + span[2], 0);
    const area = this.frames[at].rows.length * this.cellsOfRow(0).length;
    this.stage.classList.toggle("redrawn", changed > MOST_MARKED * area);
    if (!this.frames[at].step) this.status.textContent += ", while it waited";
    if (at) this.status.textContent += ` (${plural(changed, "cell")} changed)`;
    this.status.classList.toggle("failed", step.failed);
    if (step.pointer) mark(this.stage, "pointer", ...step.pointer, 1);
    this.source.textContent = step.where ? `${step.where}  ${step.code}` : "";
    this.list.querySelector("[aria-current]")?.removeAttribute("aria-current");
    const item = this.list.children[number];
    item.setAttribute("aria-current", "step");
    this.list.scrollTop = item.offsetTop - this.list.clientHeight / 2;
    if (this.place) this.point(...this.place);
  }

  cellsOfRow(y) {
    return cellsOf(this.data.rows[this.frames[this.at].rows[y]]?.[1]);
  }

  point(y, x) {
    this.place = [y, x];
    const cells = this.cellsOfRow(y);
    if (!cells[x]) return;
    if (!cells[x].text) x -= 1;
    const { text, rendition } = cells[x];
    const codes = [...text].map((char) => "U+" + char.codePointAt(0).toString(16).toUpperCase().padStart(4, "0"));
    this.cell.textContent = `row ${y}, column ${x}: "${text}" ${codes.join(" ")}\n${rendition}`;
    this.stage.querySelector(".pointed")?.remove();
    mark(this.stage, "pointed", y, x, cells[x + 1]?.text === "" ? 2 : 1);
  }
}

// A report shows one test at a time, and builds its traces when it is first opened.
function openTest() {
  const sections = [...document.querySelectorAll("section")];
  const chosen = sections[Number(location.hash.replace("#test-", "")) - 1] ?? sections[0];
  document.querySelectorAll("nav a").forEach((link, at) => {
    sections[at].hidden = sections[at] !== chosen;
    link.ariaCurrent = sections[at] === chosen ? "page" : null;
    if (sections[at] === chosen) link.closest("details")?.setAttribute("open", "");
  });
  if (!chosen) return;
  if (!chosen.traces) chosen.querySelectorAll(".screens").forEach(explainDifference);
  chosen.traces ??= [...chosen.querySelectorAll(".player")].map((root) => new Trace(root));
  chosen.traces.forEach((trace) => trace.fit());
  active = chosen.traces[0];
  if (location.hash) chosen.scrollIntoView();
}

if (document.querySelector(".report")) {
  addEventListener("hashchange", openTest);
  openTest();
} else {
  active = new Recording(document.querySelector(".player"));
}

document.addEventListener("keydown", (event) => {
  if (event.key === " " && active instanceof Recording) {
    // Space would also scroll the page, or press the button that has the focus.
    event.preventDefault();
    if (!event.repeat) active.play(!active.timer);
    return;
  }
  const steps = { ArrowLeft: -1, ArrowRight: 1 };
  // Up, Down, Home and End scroll the page unless a player has the focus.
  if (active?.root.contains(document.activeElement)) Object.assign(steps, { ArrowUp: -1, ArrowDown: 1, Home: -1e9, End: 1e9 });
  if (!active || !steps[event.key] || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  active.goTo(active.at + steps[event.key]);
});
