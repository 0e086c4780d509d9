// Makes each list of steps drive its board. Without this script the lists are simply read.
"use strict";

const walks = Array.from(document.querySelectorAll(".walk"), startWalk);

document.addEventListener("keydown", (event) => {
  const distances = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity };
  if (event.target.closest?.(".live ol")) {
    Object.assign(distances, { ArrowUp: -1, ArrowDown: 1 });
  }
  const walk = walkInView();
  if (!walk || !(event.key in distances) || event.altKey || event.ctrlKey || event.metaKey) {
    return;
  }
  event.preventDefault();
  walk.move(distances[event.key]);
});

function startWalk(element) {
  const part = (selector) => element.querySelector(selector);
  const list = part("ol");
  const steps = Array.from(list.children);
  let current = 0;

  function show(index) {
    steps[current].removeAttribute("aria-current");
    current = Math.max(0, Math.min(steps.length - 1, index));
    const step = steps[current];
    step.setAttribute("aria-current", "step");
    part(".board").replaceChildren(step.querySelector("template").content.cloneNode(true));
    part(".now").replaceChildren(step.querySelector(".step").cloneNode(true));
    part(".counter").textContent = `Step ${current + 1} of ${steps.length}`;
    part(".back").setAttribute("aria-disabled", current === 0);
    part(".next").setAttribute("aria-disabled", current === steps.length - 1);
  }

  // Only the list scrolls, so that the board stays in sight on a phone.
  function move(distance) {
    show(current + distance);
    const step = steps[current];
    list.scrollTop = step.offsetTop - (list.clientHeight - step.offsetHeight) / 2;
  }

  part(".back").addEventListener("click", () => move(-1));
  part(".next").addEventListener("click", () => move(1));
  for (const [index, step] of steps.entries()) {
    step.addEventListener("click", () => show(index));
  }
  part("nav").hidden = false;
  list.tabIndex = 0;
  element.classList.add("live");
  show(0);
  return { element, move };
}

// The keys go to the puzzle that fills most of the window.
function walkInView() {
  let best = null;
  let most = 0;
  for (const walk of walks) {
    const box = walk.element.getBoundingClientRect();
    const visible = Math.min(box.bottom, innerHeight) - Math.max(box.top, 0);
    if (visible > most) {
      best = walk;
      most = visible;
    }
  }
  return best;
}
