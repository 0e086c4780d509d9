// The server's picture, with a button over each cell, and a keypad. Digits count from 1, and 0 erases.

// The side of a cell in the picture's own units.
const CELL = 60;
// Figures typed within this time make one number, on a board that has such numbers.
const TYPING_MS = 900;
const MOVES = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

const [frame, picture, layer, keypad] = ["board", "picture", "cells", "keypad"].map((id) =>
  document.getElementById(id),
);

export class Board {
  #cells = [];
  #symbols = [];
  #typed = "";
  #timer = 0;
  #onDigit;
  selected = null;

  // Calls `onDigit` with a cell and a digit.
  constructor(onDigit) {
    this.#onDigit = onDigit;
    layer.addEventListener("keydown", (event) => this.#press(event));
    // A number that waits for another figure belongs to this puzzle and mode, which may change next.
    layer.addEventListener("focusout", () => this.#finishNumber());
  }

  // The buttons stay if the board is the same, so that they keep the focus.
  load(cells, symbols) {
    const names = (all) => all.map((cell) => cell.name).join();
    if (names(cells) === names(this.#cells)) {
      this.#cells.forEach((cell, index) => (cell.given = cells[index].given));
    } else {
      this.#cells = cells.map((cell) => this.#withButton(cell));
      layer.replaceChildren(...this.#cells.map((cell) => cell.button));
      this.#select(this.#cells[0]);
    }
    if (symbols.join() !== this.#symbols.join()) {
      this.#symbols = symbols;
      keypad.replaceChildren(...symbols.map((symbol, index) => button(symbol, () => this.enter(index + 1))));
    }
  }

  draw(svg) {
    picture.innerHTML = svg;
    const box = picture.firstElementChild.viewBox.baseVal;
    frame.style.setProperty("--width", box.width / CELL);
    for (const { row, column, button } of this.#cells) {
      button.style.left = `${(100 * (column * CELL - box.x)) / box.width}%`;
      button.style.top = `${(100 * (row * CELL - box.y)) / box.height}%`;
      button.style.width = `${(100 * CELL) / box.width}%`;
      button.style.height = `${(100 * CELL) / box.height}%`;
    }
  }

  // Writes the player's digits and pencil marks over the picture.
  write({ digits, marks }, faulty) {
    const symbol = (digit) => this.#symbols[digit - 1];
    frame.style.setProperty("--marks", Math.ceil(Math.sqrt(this.#symbols.length)));
    for (const { name, given, button } of this.#cells) {
      const digit = given ? null : digits[name];
      const noted = given || digit ? [] : (marks[name] ?? []);
      const slots = noted.length > 0 ? this.#symbols : [];
      button.replaceChildren(
        digit ? symbol(digit) : "",
        ...slots.map((text, index) => span(noted.includes(index + 1) ? text : "")),
      );
      button.classList.toggle("marks", noted.length > 0);
      button.classList.toggle("faulty", faulty.includes(name));
      const content = given ? `given ${symbol(given)}` : (symbol(digit) ?? noted.map(symbol).join(" or "));
      button.setAttribute("aria-label", `${name} ${content || "empty"}`);
    }
  }

  enter(digit) {
    clearTimeout(this.#timer);
    this.#typed = "";
    if (this.selected) {
      this.#onDigit(this.selected, digit);
    }
  }

  focus() {
    this.selected?.button.focus();
  }

  #withButton(cell) {
    const own = { ...cell };
    own.button = button("", () => this.#select(own).focus());
    own.button.tabIndex = -1;
    return own;
  }

  #select(cell) {
    this.#finishNumber();
    this.selected?.button.setAttribute("tabindex", -1);
    this.selected = cell;
    cell.button.tabIndex = 0;
    return cell.button;
  }

  #press(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) {
      return this.#finishNumber();
    }
    if (event.key in MOVES) {
      this.#move(MOVES[event.key]);
    } else if (event.key === "Backspace" || event.key === "Delete") {
      this.enter(0);
    } else if (!this.#type(event.key.toUpperCase())) {
      return;
    }
    event.preventDefault();
  }

  // Goes to the nearest cell in that direction, across any gap.
  #move([down, right]) {
    const from = this.selected;
    const isAhead = ({ row, column }) =>
      Math.sign(row - from.row) === down && Math.sign(column - from.column) === right;
    const next = down + right > 0 ? this.#cells.find(isAhead) : this.#cells.findLast(isAhead);
    this.#select(next ?? from).focus();
  }

  // Returns whether the key is part of a symbol.
  #type(key) {
    const starting = (text) => this.#symbols.filter((symbol) => symbol.toUpperCase().startsWith(text));
    if (starting(this.#typed + key).length === 0) {
      this.#finishNumber();
    }
    const fitting = starting(this.#typed + key);
    if (fitting.length === 0) {
      return false;
    }
    this.#typed += key;
    clearTimeout(this.#timer);
    if (fitting.length === 1) {
      this.#finishNumber();
    } else {
      this.#timer = setTimeout(() => this.#finishNumber(), TYPING_MS);
    }
    return true;
  }

  #finishNumber() {
    const index = this.#symbols.findIndex((symbol) => symbol.toUpperCase() === this.#typed);
    if (index >= 0) {
      this.enter(index + 1);
    }
  }
}

function button(text, onClick) {
  const element = document.createElement("button");
  element.textContent = text;
  element.addEventListener("click", onClick);
  return element;
}

function span(text) {
  const element = document.createElement("span");
  element.textContent = text;
  return element;
}
