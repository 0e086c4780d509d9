// Makes each list of steps drive its board. Without this script the lists are simply read.
"use strict";

// Brings a `.walk` element to life. It may be one that was added after the page had loaded.
var startWalk = (() => {
  // A board whose text would be smaller than this many pixels is enlarged, and scrolls.
  const SMALLEST_TEXT = 9;
  const ENLARGED_TEXT = 11;
  // A board grows to at most this many times its own size to fill the room.
  const MOST_GROWTH = 1.3;

  const movers = new WeakMap();
  let lastUsed = null;

  // With a `name`, the step is kept under it in the address.
  function start(element, name) {
    const part = (selector) => element.querySelector(selector);
    const list = part("ol");
    const steps = Array.from(list.children);
    const last = steps.length - 1;
    const showFrame = startBoard(element);
    let current = 0;

    function show(index) {
      steps[current].removeAttribute("aria-current");
      current = Math.max(0, Math.min(last, index));
      const step = steps[current];
      step.setAttribute("aria-current", "step");
      showFrame(current);
      part(".now").replaceChildren(step.firstElementChild.cloneNode(true));
      part(".counter").textContent = current === last ? "End" : `Step ${current + 1} of ${last}`;
      part(".back").setAttribute("aria-disabled", current === 0);
      part(".next").setAttribute("aria-disabled", current === last);
    }

    function centreInList() {
      const step = steps[current];
      list.scrollTop = step.offsetTop - (list.clientHeight - step.offsetHeight) / 2;
    }

    function choose(index) {
      lastUsed = element;
      show(index);
      element.scrollIntoView({ block: "nearest" });
      if (name) {
        const saved = savedSteps();
        saved.set(name, current + 1);
        history.replaceState(null, "", `#${saved}`);
      }
    }

    function move(distance) {
      choose(current + distance);
      centreInList();
    }

    part(".back").addEventListener("click", () => move(-1));
    part(".next").addEventListener("click", () => move(1));
    for (const [index, step] of steps.entries()) {
      step.addEventListener("click", () => choose(index));
    }
    for (const type of ["click", "focusin"]) {
      element.addEventListener(type, () => (lastUsed = element));
    }
    part("nav").hidden = false;
    list.tabIndex = 0;
    element.classList.add("live");
    movers.set(element, move);
    const saved = name ? parseInt(savedSteps().get(name), 10) : NaN;
    show(saved ? saved - 1 : 0);
    if (saved) {
      centreInList();
    }
  }

  function savedSteps() {
    return new URLSearchParams(location.hash.slice(1));
  }

  // Keeps the picture legible, and returns a function that shows one of its frames.
  function startBoard(element) {
    const board = element.querySelector(".board");
    const button = element.querySelector(".zoom");
    const picture = board.querySelector("svg");
    const { width, height } = picture.viewBox.baseVal;
    const pieces = Array.from(picture.querySelectorAll("[data-frames]"), (node) => ({
      node,
      changes: node.dataset.frames.split(" ").map(Number),
    }));
    // The smallest font size among the candidates and the clues that steps mark.
    let smallest = Infinity;
    for (const text of picture.querySelectorAll("[data-frames] text")) {
      smallest = Math.min(smallest, text.getAttribute("font-size"));
    }
    let wantsWhole = false;

    function fit() {
      const highest = parseFloat(getComputedStyle(board).maxHeight);
      const scale = Math.min(board.offsetWidth / width, highest / height);
      button.hidden = !(scale > 0 && smallest * scale < SMALLEST_TEXT);
      button.textContent = wantsWhole ? "Enlarge" : "Fit";
      board.classList.toggle("enlarged", !button.hidden && !wantsWhole);
      centreOnStep();
    }

    function centreOnStep() {
      if (!board.classList.contains("enlarged")) {
        return;
      }
      const shown = picture.querySelectorAll("[data-frames]:not([display]) text");
      const signed = Array.from(shown).filter(isSigned);
      const target = signed.find((text) => text.textContent[0] !== "*") ?? signed[0];
      if (target) {
        const [spot, frame] = [target, board].map((node) => node.getBoundingClientRect());
        board.scrollLeft += spot.left - frame.left - frame.width / 2;
        board.scrollTop += spot.top - frame.top - frame.height / 2;
      }
    }

    element.style.setProperty("--widest", `${width * MOST_GROWTH}px`);
    element.style.setProperty("--enlarged", `${(width * ENLARGED_TEXT) / smallest}px`);
    button.addEventListener("click", () => {
      wantsWhole = !wantsWhole;
      fit();
    });
    new ResizeObserver(() => requestAnimationFrame(fit)).observe(element);

    return (frame) => {
      for (const { node, changes } of pieces) {
        if (changes.filter((change) => change <= frame).length % 2 === 1) {
          node.removeAttribute("display");
        } else if (!node.hasAttribute("display")) {
          node.setAttribute("display", "none");
        }
      }
      fit();
    };
  }

  // Whether this is a candidate that a step places, removes or uses.
  function isSigned(text) {
    return /^[-=*]./.test(text.textContent);
  }

  // The keys go to the walk that was last used, or if that is out of sight, to the most visible.
  function walkForKeys() {
    const visibleHeight = (element) => {
      const box = element.getBoundingClientRect();
      return Math.min(box.bottom, innerHeight) - Math.max(box.top, 0);
    };
    const inSight = Array.from(document.querySelectorAll(".walk.live")).filter(
      (element) => visibleHeight(element) > 0,
    );
    inSight.sort((one, other) => visibleHeight(other) - visibleHeight(one));
    return inSight.includes(lastUsed) ? lastUsed : inSight[0];
  }

  document.addEventListener("keydown", (event) => {
    const { target } = event;
    const distances = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity };
    if (target.closest?.(".walk.live ol")) {
      Object.assign(distances, { ArrowUp: -1, ArrowDown: 1 });
    }
    const isTyping = target.isContentEditable || target.closest?.("input, textarea, select");
    const isChord = event.altKey || event.ctrlKey || event.metaKey;
    if (!(event.key in distances) || isTyping || isChord || event.defaultPrevented) {
      return;
    }
    const move = movers.get(walkForKeys());
    if (move) {
      event.preventDefault();
      move(distances[event.key]);
    }
  });

  document.querySelectorAll(".walk").forEach((element, index) => start(element, `step${index + 1}`));
  return start;
})();
