// Every page works without this script. It keeps a case's result in step with its form.
"use strict";

const WAIT_MS = 350;

async function load(pane, address, options) {
  const response = await fetch(address, options);
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  return page.getElementById(pane.id) ?? page.querySelector("main");
}

function keepResultCurrent(form, pane, status) {
  let timer, edits = 0, isWorking = false, wanted = null;

  function markStale() {
    edits += 1;
    pane.setAttribute("aria-busy", "true");
    status.textContent = "Working…";
  }

  function show(fresh) {
    const open = [...pane.querySelectorAll("details[id][open]")].map((each) => each.id);
    pane.replaceChildren(...fresh.childNodes);
    for (const id of open) document.getElementById(id)?.setAttribute("open", "");
    pane.removeAttribute("aria-busy");
    const ratings = [...pane.querySelectorAll(".verdict")].map((tile) => tile.innerText.replace("\n", ": "));
    status.textContent = ratings.join("; ") || "No rating";
    markFaults();
  }

  // One request at a time. An answer to an older state of the form is never shown.
  async function update(action) {
    wanted = action;
    if (isWorking) return;
    isWorking = true;
    while (wanted !== null) {
      const body = new FormData(form), seen = edits, asked = wanted;
      body.set("part", "result");
      body.set("do", asked);
      wanted = null;
      const fresh = await load(pane, form.action, { method: "POST", body }).catch(() => null);
      if (seen !== edits) continue;
      if (fresh) show(fresh);
      else status.textContent = pane.textContent = "The workbench did not answer. Is it still running?";
      if (asked === "headroom") document.getElementById("headroom")?.focus();
    }
    isWorking = false;
  }

  function fieldFor(link) {
    return document.getElementById(link.hash.slice(1));
  }

  function markFaults() {
    for (const field of form.querySelectorAll("[aria-invalid]")) field.removeAttribute("aria-invalid");
    for (const link of pane.querySelectorAll("a.fault")) {
      fieldFor(link)?.setAttribute("aria-invalid", "true");
      fieldFor(link)?.closest("details")?.setAttribute("open", "");
    }
  }

  // The last row of a list is always blank, so typing in it adds another.
  function keepBlankRow(field) {
    const row = field.closest("[data-row]");
    if (!row || row.nextElementSibling) return;
    const blank = row.cloneNode(true), next = Number(row.dataset.row) + 1;
    blank.dataset.row = next;
    for (const each of blank.querySelectorAll("[name]")) {
      each.name = each.name.replace(/\.\d+\./, `.${next}.`);
      each.value = "";
      if (each.ariaLabel) each.ariaLabel = each.ariaLabel.replace(/\d+$/, next + 1);
    }
    row.after(blank);
  }

  form.addEventListener("input", ({ target }) => {
    markStale();
    clearTimeout(timer);
    // Another version has other fields, and a file is sent only once, so both take a new page.
    if (target.name === "using" || target.type === "file") return form.requestSubmit();
    keepBlankRow(target);
    timer = setTimeout(update, WAIT_MS, "rate");
  });
  form.addEventListener("submit", (event) => {
    if (!["rate", "headroom"].includes(event.submitter?.value)) return;
    event.preventDefault();
    markStale();
    clearTimeout(timer);
    update(event.submitter.value);
  });
  markFaults();
}

const form = document.getElementById("case");
if (form) keepResultCurrent(form, document.getElementById("result"), document.getElementById("status"));

for (const pane of document.querySelectorAll("[data-load]")) {
  load(pane, pane.dataset.load).then((fresh) => pane.replaceChildren(...fresh.childNodes));
}
for (const slow of document.querySelectorAll("form.slow")) {
  slow.addEventListener("submit", () => (slow.querySelector("[role=status]").textContent = "Working…"));
}
