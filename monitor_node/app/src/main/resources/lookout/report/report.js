// Adds a cursor and zoom to each timeline. The page is whole without it.
"use strict";

const seconds = (nanos) => `${Number((nanos / 1e9).toFixed(3))} s`;
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));
const variable = (element, name) => Number(element.style.getPropertyValue(name));

/** The place of the last item whose key is at most the value, or 0. */
function search(items, value, key) {
  let low = 0;
  for (let high = items.length - 1; low < high; ) {
    const middle = Math.ceil((low + high) / 2);
    if (key(items[middle]) <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

class Timeline {
  constructor(element) {
    this.element = element;
    this.section = element.closest("section");
    this.steps = Number(element.dataset.steps);
    this.words = element.dataset.words.split("|");
    this.times = (element.dataset.times ?? "").split(" ").filter(Boolean).map((pair) => pair.split(":").map(Number));
    this.axis = element.querySelector(".axis .lane");
    this.position = element.querySelector(".axis .note");
    this.overlay = element.querySelector(".overlay");
    this.cursor = element.querySelector(".cursor");
    this.rows = [...element.querySelectorAll(".rows .row")].map((row) => {
      const note = row.querySelector(".note");
      return { stretches: row.querySelector(".lane").children, note, resting: note.textContent };
    });
    this.from = 0;
    this.span = this.steps;
    this.pinned = null;
    this.dragStart = null;
    this.listen();
  }

  listen() {
    const stepAt = (event) => {
      const box = this.overlay.getBoundingClientRect();
      const step = this.from + Math.floor(((event.clientX - box.left) / box.width) * this.span);
      return clamp(step, this.from, this.from + this.span - 1);
    };
    const dragged = (event) => this.dragStart && Math.abs(event.clientX - this.dragStart.x) > 4;
    this.overlay.onpointerdown = (event) => {
      this.dragStart = { x: event.clientX, step: stepAt(event) };
      this.overlay.setPointerCapture(event.pointerId);
    };
    this.overlay.onpointermove = (event) => {
      this.point(stepAt(event));
      if (dragged(event)) this.mark(this.dragStart.step, stepAt(event));
    };
    this.overlay.onpointerup = (event) => {
      const step = stepAt(event);
      if (dragged(event)) this.show(Math.min(step, this.dragStart.step), Math.abs(step - this.dragStart.step) + 1);
      else this.pinned = step === this.pinned ? null : step;
      this.dragStart = null;
      this.point(step);
    };
    this.overlay.onpointerleave = () => {
      this.dragStart = null;
      this.point(this.pinned);
    };
    this.axis.onkeydown = (event) => {
      const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (move) this.pin(clamp((this.pinned ?? this.from - move) + move, 0, this.steps - 1), this.span);
      else if (event.key === "Escape") this.point((this.pinned = null));
    };
    for (const button of this.element.querySelectorAll("[data-zoom]")) {
      button.onclick = () => {
        const span = clamp(Math.round(this.span * Number(button.dataset.zoom)), 1, this.steps);
        this.show(Math.round((this.pinned ?? this.from + this.span / 2) - span / 2), span);
      };
    }
    for (const button of this.section.querySelectorAll("[data-step]")) {
      button.onclick = () => {
        this.pin(Number(button.dataset.step), Math.min(this.steps, 100));
        this.element.scrollIntoView({ block: "nearest" });
      };
    }
  }

  pin(step, span) {
    if (span !== this.span || step < this.from || step >= this.from + span) {
      this.show(step - Math.floor(span / 2), span);
    }
    this.point((this.pinned = step));
  }

  elapsed(step) {
    const index = search(this.times, step, (sample) => sample[0]);
    const [from, time] = this.times[index];
    const [to, later] = this.times[index + 1] ?? [from + 1, time];
    return time + ((later - time) * (step - from)) / (to - from);
  }

  show(from, span) {
    this.span = span;
    this.from = clamp(from, 0, this.steps - span);
    this.element.style.setProperty("--from", this.from);
    this.element.style.setProperty("--span", span);
    let stride = 1;
    for (let i = 0; span > 10 * stride; i++) stride *= i % 3 === 1 ? 2.5 : 2;
    this.axis.replaceChildren();
    for (let step = Math.ceil(this.from / stride) * stride; step < this.from + span - span / 16; step += stride) {
      const tick = this.axis.appendChild(document.createElement("span"));
      const time = document.createElement("small");
      time.textContent = this.times.length ? seconds(this.elapsed(step)) : "";
      tick.style.setProperty("--a", step);
      tick.append(String(step), time);
    }
  }

  mark(one, other) {
    this.cursor.style.setProperty("--a", Math.min(one, other));
    this.cursor.style.setProperty("--n", Math.abs(one - other) + 1);
  }

  /** Shows each row's value at the step beside the row, or its usual note for null. */
  point(step) {
    const live = step !== null;
    const elapsed = live && this.times.length ? this.elapsed(step) : null;
    this.cursor.hidden = !live;
    this.mark(step, step);
    this.position.textContent = !live ? "step" : `step ${step}${elapsed === null ? "" : `, ${seconds(elapsed)}`}`;
    this.position.classList.toggle("live", live);
    for (const { stretches, note, resting } of this.rows) {
      const stretch = stretches[search(stretches, step, (item) => variable(item, "--a"))];
      note.textContent = note.title = live ? this.words[stretch.dataset.w] : resting;
      note.classList.toggle("live", live);
    }
    this.placeRobot(elapsed);
  }

  placeRobot(elapsed) {
    const path = this.section.querySelector(".path");
    if (!path) return;
    const robot = this.section.querySelector(".robot");
    const point = path.points[search(path.dataset.times.split(" "), elapsed, Number)];
    robot.setAttribute("visibility", elapsed === null ? "hidden" : "visible");
    robot.setAttribute("cx", point.x);
    robot.setAttribute("cy", point.y);
  }
}

document.body.classList.add("scripted");
for (const element of document.querySelectorAll(".tools, .hint")) element.hidden = false;
for (const element of document.querySelectorAll(".timeline")) new Timeline(element);
