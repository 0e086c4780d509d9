// What the person has done is one plain state, which is stored and can be undone. All else is asked of the server.

import { Board } from "./board.js";
import { EXAMPLES } from "./examples.js";
import { ask, drop, send } from "./server.js";

const STORAGE_KEY = "sudoku-sat";
const MOST_UNDONE = 200;
// A verdict is shown after this long at the latest, and then improved.
const FIRST_SECONDS = 1;
const PAUSE_IN_TYPING_MS = 40;
// The board greys out once the reading of a new source has taken this long.
const PATIENCE_IN_READING_MS = 150;
const LONGEST_HEADLINE = 120;
const BAD_NEWS = ["unsolvable", "multiple", "mistake", "wrong", "timeout"];
const NO_GAME = { digits: {}, marks: {} };

const element = (id) => document.getElementById(id);
const board = new Board(enterDigit);
const state = {
  source: { text: Object.values(EXAMPLES).at(-1), flags: "", index: 0 },
  // Null until the player writes, so that a game saved in the text counts.
  game: null,
  past: [],
  mode: "set",
  tool: "digit",
  view: "faults",
  // The question whose steps are open.
  lesson: null,
  ...stored(),
};
// The server's reading of the source, or null if it has an error or has not come yet.
let puzzle = null;
// Changes to the puzzle take their turns, since each starts from the result of the one before.
let queue = Promise.resolve();
let typingTimer = 0;

// A tab reloads its own state, whatever other tabs have stored since. A new tab starts from the latest.
function stored() {
  try {
    return JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? localStorage.getItem(STORAGE_KEY));
  } catch {
    return null;
  }
}

// If the browser has no room for all of the history, the older half goes.
function store(past = state.past) {
  try {
    const text = JSON.stringify({ ...state, past });
    sessionStorage.setItem(STORAGE_KEY, text);
    localStorage.setItem(STORAGE_KEY, text);
  } catch (error) {
    console.warn(error);
    if (past.length > 0) {
      store(past.slice(Math.ceil(past.length / 2)));
    }
  }
}

function game() {
  return state.game ?? puzzle?.saved ?? NO_GAME;
}

function remember() {
  state.past = [...state.past, { source: state.source, game: state.game }].slice(-MOST_UNDONE);
}

function inTurn(work) {
  queue = queue.then(work).catch(console.error);
}

// The puzzle

// Nothing that is known of the old source may pass for the new one's while that is read.
function setSource(source, game) {
  if (source !== state.source) {
    puzzle = null;
    say("");
  }
  Object.assign(state, { source, game, lesson: null });
}

function changeSource(changes) {
  remember();
  setSource({ ...state.source, ...changes }, null);
}

function replaceText(text) {
  changeSource({ text, flags: "", index: 0 });
  return load();
}

// One run of typing is undone as one change.
function textWasTyped(event) {
  const past = state.past;
  changeSource({ text: element("text").value, flags: element("flags").value, index: 0 });
  if (event.inputType === "insertText" || event.inputType?.startsWith("deleteContent")) {
    state.past = past.at(-1)?.isTyping ? past : [...past, { ...state.past.at(-1), isTyping: true }];
  }
  store();
  drop();
  clearTimeout(typingTimer);
  typingTimer = setTimeout(() => inTurn(load), PAUSE_IN_TYPING_MS);
}

async function load() {
  const source = state.source;
  drop();
  store();
  for (const field of ["text", "flags"]) {
    if (element(field).value !== source[field]) {
      element(field).value = source[field];
    }
  }
  const waiting = setTimeout(showControls, PATIENCE_IN_READING_MS);
  const reply = await send({ ask: "read", ...source });
  clearTimeout(waiting);
  if (source !== state.source) {
    return;
  }
  puzzle = reply.error ? null : reply;
  element("error").textContent = reply.error ?? "";
  element("text").setAttribute("aria-invalid", !puzzle);
  if (puzzle) {
    board.load(puzzle.cells, puzzle.symbols);
    showAbout();
  }
  refresh();
}

function showAbout() {
  element("title").textContent = puzzle.title || "sudoku-sat";
  element("author").textContent = puzzle.author ? `by ${puzzle.author}` : "";
  element("rules").textContent = puzzle.ruleset ?? "";
  element("paper").innerHTML = puzzle.picture;
  element("paper").append(puzzle.ruleset ?? "");
}

async function openFile(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.slice(0, 2).join()] ?? "utf-8";
  inTurn(() => replaceText(new TextDecoder(encoding).decode(bytes)));
}

// The board and the answers

// Shows the state, and asks what is worth knowing about it.
function refresh() {
  drop();
  store();
  showControls();
  say("");
  if (!puzzle) {
    return;
  }
  board.draw(puzzle.picture);
  board.write(state.mode === "play" ? game() : NO_GAME, []);
  if (state.lesson) {
    teach(state.lesson);
  } else if (state.mode === "set") {
    check();
  } else {
    verify();
  }
}

function showControls() {
  document.body.dataset.mode = state.mode;
  for (const radio of document.querySelectorAll("input[type=radio]")) {
    radio.checked = state[radio.name] === radio.value;
  }
  for (const id of ["mistakes", "nudge", "hint", "why", "explain", "rate", "print", "copy-text", "erase"]) {
    element(id).disabled = !puzzle;
  }
  element("undo").disabled = state.past.length === 0;
  element("copy-link").disabled = !puzzle?.link;
  element("as-text").disabled = !puzzle?.notation;
  element("previous").disabled = state.source.index === 0;
  element("next").disabled = puzzle?.has_next === false;
  element("pager").hidden = state.source.index === 0 && !puzzle?.has_next;
  element("place").textContent = `Puzzle ${state.source.index + 1}`;
  element("board").classList.toggle("stale", !puzzle);
  if (!state.lesson || !puzzle) {
    showSteps(null);
  }
}

function say(outcome, remarks = [], isBad = false) {
  element("outcome").textContent = outcome;
  element("outcome").classList.toggle("bad", isBad);
  element("outcome").classList.toggle("long", outcome.length > LONGEST_HEADLINE);
  element("remarks").textContent = remarks.join("\n");
}

async function check() {
  const first = await ask({ ...state.source, ask: "check", seconds: FIRST_SECONDS });
  if (!first) {
    return;
  }
  const isFinal = !first.timeout && first.record?.minimal !== false;
  if (!first.timeout) {
    showVerdict(first);
  }
  const last = isFinal ? first : await ask({ ...state.source, ask: "check" });
  if (!last) {
    return;
  }
  showVerdict(last);
  if (state.view === "candidates" && last.record?.solution) {
    const candidates = await ask({ ...state.source, ask: "candidates" });
    if (candidates?.error) {
      say(candidates.error, [], true);
    } else if (candidates) {
      board.draw(candidates.picture);
    }
  }
}

function showVerdict(reply) {
  const isUnique = reply.record?.status === "unique";
  show(reply, isUnique ? "Unique: it has exactly one solution." : reply.outcome);
  if (!reply.error && (!isUnique || state.view === "solution")) {
    board.draw(reply.picture);
  }
}

async function verify() {
  const reply = await ask({ ...state.source, ...game(), ask: "verify" });
  if (reply) {
    show(reply, { incomplete: "", solved: "Solved. Well done!" }[reply.record?.status]);
  }
}

async function help(question, outcomeIfRight) {
  const reply = await ask({ ...state.source, ...game(), ...question });
  if (reply) {
    show(reply, reply.record?.status === "explained" ? outcomeIfRight : undefined);
  }
}

async function teach(question) {
  const position = question.ask === "explain" ? NO_GAME : game();
  const reply = await ask({ ...state.source, ...position, ...question });
  if (!reply) {
    return;
  }
  // The address keeps the step, which counts only when the same steps are shown again.
  if (question !== state.lesson) {
    history.replaceState(null, "", location.pathname);
  }
  state.lesson = reply.steps ? question : null;
  store();
  show(reply);
  element("question").textContent = reply.question ?? reply.outcome ?? "";
  showSteps(reply.steps);
}

async function rate() {
  const reply = await ask({ ...state.source, ask: "rate" });
  if (reply) {
    const difficulty = reply.record?.difficulty;
    show(reply, difficulty && `${difficulty}: ${reply.outcome}`);
  }
}

async function generate() {
  const seed = crypto.getRandomValues(new Uint32Array(1))[0];
  const reply = await ask({ ask: "generate", kind: element("kind").value, difficulty: element("difficulty").value, seed });
  if (reply?.error) {
    show(reply);
  } else if (reply) {
    inTurn(() => replaceText(reply.text));
    scrollTo(0, 0);
  }
}

function show(reply, outcome = reply.outcome) {
  if (reply.error) {
    return say(reply.error, [], true);
  }
  const { status, notes = [] } = reply.record;
  say(outcome ?? "", [...reply.remarks, ...notes], BAD_NEWS.includes(status));
  if (state.mode === "play") {
    board.write(game(), reply.faulty);
  }
}

// The markup is that of the command line's own page of steps, in which all text is escaped.
function showSteps(markup) {
  element("table").hidden = Boolean(markup);
  element("lesson").hidden = !markup;
  const page = document.createElement("template");
  page.innerHTML = markup ?? "";
  const walk = page.content.querySelector(".walk");
  element("steps").replaceChildren(walk ?? "");
  if (walk) {
    startWalk(walk, "step");
    element("close").focus();
    scrollTo(0, 0);
  }
}

// Writing

function enterDigit(cell, digit) {
  if (state.mode === "set") {
    return inTurn(() => give(cell, digit));
  }
  if (!puzzle) {
    return;
  }
  if (state.tool === "why" && digit > 0) {
    return teach({ ask: "why", cell: cell.name, digit });
  }
  if (cell.given) {
    return;
  }
  const { digits, marks } = structuredClone(game());
  const noted = marks[cell.name] ?? [];
  if (digit === 0) {
    delete (cell.name in digits ? digits : marks)[cell.name];
  } else if (state.tool === "mark") {
    delete digits[cell.name];
    marks[cell.name] = noted.includes(digit) ? noted.filter((other) => other !== digit) : [...noted, digit];
  } else {
    digits[cell.name] = digit;
  }
  play({ digits, marks });
}

function play(game) {
  remember();
  Object.assign(state, { game, lesson: null });
  refresh();
}

async function give(cell, digit) {
  if (!puzzle) {
    return;
  }
  const source = state.source;
  const reply = await send({ ask: "give", ...source, cell: cell.name, digit });
  if (source !== state.source) {
    return;
  }
  if (reply.error) {
    show(reply);
  } else {
    await replaceText(reply.text);
  }
}

function undo() {
  inTurn(() => {
    const { source, game } = state.past.pop() ?? state;
    setSource(source, game);
    return load();
  });
}

function turnPage(distance) {
  inTurn(() => {
    changeSource({ index: Math.max(0, state.source.index + distance) });
    return load();
  });
}

async function copy(text, noun) {
  try {
    await navigator.clipboard.writeText(text);
    say(`The ${noun} is copied.`);
  } catch {
    say(`The browser did not allow copying. Here is the ${noun}:`, [text]);
  }
}

function closeSteps() {
  state.lesson = null;
  refresh();
  board.focus();
}

// The controls

const BUTTONS = {
  erase: () => board.enter(0),
  undo,
  close: closeSteps,
  stop: () => {
    drop();
    element("remarks").append("\nStopped.");
  },
  mistakes: () => help({ ask: "nudge" }, "No mistake so far."),
  nudge: () => help({ ask: "nudge" }),
  hint: () => teach({ ask: "hint" }),
  why: () => teach({ ask: "why", cell: board.selected.name }),
  restart: () => play(NO_GAME),
  explain: () => teach({ ask: "explain" }),
  rate,
  print: () => print(),
  "copy-link": () => puzzle && copy(puzzle.link, "link"),
  "copy-text": () => copy(puzzle?.notation ?? state.source.text, "text"),
  open: () => element("file").click(),
  "as-text": () => inTurn(() => puzzle?.notation && replaceText(puzzle.notation)),
  previous: () => turnPage(-1),
  next: () => turnPage(1),
  generate,
};
for (const [id, action] of Object.entries(BUTTONS)) {
  element(id).addEventListener("click", action);
}

for (const radio of document.querySelectorAll("input[type=radio]")) {
  radio.addEventListener("change", () => {
    state[radio.name] = radio.value;
    state.lesson = null;
    refresh();
  });
}

element("text").addEventListener("input", textWasTyped);
element("flags").addEventListener("input", textWasTyped);
element("file").addEventListener("change", ({ target }) => {
  openFile(target.files[0]);
  target.value = "";
});
element("example").append(...Object.keys(EXAMPLES).map((name) => new Option(name)));
element("example").addEventListener("change", ({ target }) => {
  const text = EXAMPLES[target.value];
  target.value = "";
  inTurn(() => replaceText(text));
  scrollTo(0, 0);
});

addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  event.preventDefault();
  const [file, text] = [event.dataTransfer.files[0], event.dataTransfer.getData("text")];
  if (file) {
    openFile(file);
  } else if (text) {
    inTurn(() => replaceText(text));
  }
});

const isInField = (event) => event.target.matches?.("textarea, input[type=text]");
addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text");
  if (text && !isInField(event)) {
    inTurn(() => replaceText(text));
  }
});
addEventListener("keydown", (event) => {
  if (isInField(event)) {
    return;
  }
  if (event.key === "z" && (event.ctrlKey || event.metaKey)) {
    undo();
  } else if (event.key === "Escape" && state.lesson) {
    closeSteps();
  } else if (event.key === " " && state.mode === "play" && event.target.closest?.("#cells")) {
    state.tool = state.tool === "mark" ? "digit" : "mark";
    store();
    showControls();
  } else {
    return;
  }
  event.preventDefault();
});

inTurn(load);
