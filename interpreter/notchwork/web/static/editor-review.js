// The panes beside the editor. An answer for an earlier save is never shown.
import { byId, element, pageIn, reasonsIn } from "/static/editor-page.js";
import { runJob } from "/static/jobs.js";

const CANCELLED = Symbol("cancelled");

// It gives a function that fills the pane from a request. A later request cancels the one before it.
function filler(pane) {
  let latest = null;

  async function contentOf(request, signal) {
    const response = await request(signal).then((answer) => answer ?? CANCELLED, () => null);
    if (response === CANCELLED) return [];
    if (response?.ok) return (await pageIn(response)).getElementById(pane.id).childNodes;
    return [element("p", { className: "notice bad" }, await reasonsIn(response))];
  }

  return async (request) => {
    latest?.abort();
    const { signal } = (latest = new AbortController());
    pane.ariaBusy = "true";
    const content = await contentOf(request, signal);
    if (signal.aborted) return false;
    pane.replaceChildren(...content);
    pane.ariaBusy = null;
    return true;
  };
}

function moversPane(address) {
  const choice = byId("book"), fill = filler(byId("movers")), keptAs = `book ${address}`;

  function choose(key, name) {
    if (![...choice.options].some((option) => option.value === key)) choice.prepend(new Option(name, key));
    choice.value = key;
    sessionStorage.setItem(keptAs, JSON.stringify([key, name]));
  }

  async function study(signal) {
    const body = new URLSearchParams({ book: choice.value, using: byId("using")?.value ?? "" });
    return choice.value ? runJob(`${address}/movers`, { method: "POST", body, signal }, byId("movers-status")) : null;
  }

  async function uploadAndStudy(file, signal) {
    const body = new FormData();
    body.set("book", file);
    const response = await fetch(`${address}/book`, { method: "POST", body });
    if (!response.ok) return response;
    const { key, name } = await response.json();
    choose(key, name);
    return study(signal);
  }

  const kept = JSON.parse(sessionStorage.getItem(keptAs));
  if (kept) choose(...kept);
  choice.addEventListener("change", () => {
    choose(choice.value, choice.selectedOptions[0].text);
    fill(study);
  });
  byId("using")?.addEventListener("change", () => fill(study));
  byId("book-file").addEventListener("change", ({ target }) => {
    const [file] = target.files;
    target.value = "";
    if (file) fill((signal) => uploadAndStudy(file, signal));
  });
  return () => fill(study);
}

// It gives the function that brings the panes up to date with the saved files.
export function reviewPanes(aside, onFindings) {
  const { address } = aside.dataset, fillReview = filler(byId("review"));
  const refreshMovers = byId("movers") && moversPane(address), fillProbe = byId("probe") && filler(byId("probe"));
  byId("run-probe")?.addEventListener("click", () => {
    fillProbe((signal) => runJob(`${address}/probe`, { method: "POST", signal }, byId("probe-status")));
  });

  return async () => {
    refreshMovers?.();
    fillProbe?.(async () => null); // it spoke of the files as they were
    if (!(await fillReview(() => fetch(`${address}/review`)))) return;
    const listed = [...byId("review").querySelectorAll("[data-file]")];
    onFindings(
      listed.map((each) => ({
        file: each.dataset.file,
        line: Number(each.dataset.line) || 1,
        message: each.querySelector("span").textContent,
      })),
    );
  };
}
