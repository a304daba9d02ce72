// Keeps the result in step with the form.

import { say, tellRefusal } from "./case_messages.js";
import { Cancelled, pageWith, post } from "./case_requests.js";
import * as view from "./case_view.js";
import { entries } from "./case_work.js";

const { byId } = view;
const WAIT_MS = 350;
// Stopping a job means starting its process again, so one that is nearly done is left to finish.
const WORTH_STOPPING_MS = 4000;
const COUNTED = { "to mend": ".bad li", needed: ".needs li", "to answer": ".doubt:not(.answered)", "to check": ".checks li", "not read yet": ".unread" };

// `shownAt` is the count of `edits` at which the result on the page was worked out.
let timer, edits = 0, shownAt = -1, wanted = null, running = null;

export function markStale() {
  edits += 1;
  markBusy();
}

export function markBusy() {
  clearTimeout(timer);
  byId("job").replaceChildren(...byId("job").children); // the word of an earlier cancelling goes
  byId("result").ariaBusy = "true";
  say("Working…");
}

export function summarise() {
  const pane = byId("result");
  shownAt = edits;
  view.showMarks(JSON.parse(pane.dataset.marks));
  const tiles = [...pane.querySelectorAll(".verdict")];
  const [first = "No rating", ...others] = tiles.map((tile) => [...tile.children].map((part) => part.textContent.trim()).join(": "));
  const counts = Object.entries(COUNTED).map(([words, selector]) => [pane.querySelectorAll(`.verdict-part ${selector}`).length, words]);
  // What does not fit is left off the end, so what asks for attention comes before the further ratings.
  say(first, ...counts.filter(([count]) => count).map((each) => each.join(" ")), ...others);
}

function showResult(fresh) {
  const pane = byId("result"), focused = pane.contains(document.activeElement) && document.activeElement;
  for (const open of pane.querySelectorAll("details[id][open]")) fresh.querySelector(`#${CSS.escape(open.id)}`)?.setAttribute("open", "");
  // An answer that is being typed keeps its own box, with its caret.
  const caret = focused?.name && [focused.selectionStart, focused.selectionEnd];
  pane.replaceWith(fresh);
  if (caret && view.fieldNamed(focused.name)) {
    view.fieldNamed(focused.name).replaceWith(focused);
    focused.focus({ preventScroll: true });
    focused.setSelectionRange(...caret);
  }
  summarise();
}

// One request at a time. An answer to an older state of the form is never shown.
export async function rate(action = "rate") {
  wanted = action;
  if (running) return stopRunning();
  while (wanted !== null && !byId("entries").disabled) {
    const seen = edits, asked = wanted;
    wanted = null;
    running = { control: new AbortController(), stopAt: Date.now() + WORTH_STOPPING_MS };
    try {
      const page = await pageWith("result", await post("/case", [...entries(), ["part", "result"], ["do", asked]], running.control.signal));
      if (seen !== edits || wanted) continue;
      byId("messages").querySelector(".no-result")?.remove();
      showResult(page.getElementById("result"));
      if (asked === "headroom") byId("headroom")?.focus();
    } catch (error) {
      if (seen !== edits || wanted) continue;
      if (error instanceof Cancelled && seen === shownAt) {
        byId("result").ariaBusy = null;
        summarise();
      } else showNoResult(error);
    }
  }
  running = null;
}

function stopRunning() {
  const { control, stopAt } = running;
  setTimeout(() => control === running?.control && control.abort(), stopAt - Date.now());
}

// The result on the page is that of other entries, so it is taken away.
function showNoResult(error) {
  byId("result").classList.add("outdated");
  view.showMarks({});
  say(error instanceof Cancelled ? "No rating. Press Rate to try again." : "No rating");
  if (!(error instanceof Cancelled)) tellRefusal(error).classList.add("no-result");
}

export function rateAfterTyping() {
  markStale();
  timer = setTimeout(rate, WAIT_MS);
}
