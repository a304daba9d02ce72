// Every page works without this script. It loads a slow part of a page after the rest, and says when a form is sent.
"use strict";

async function load(pane, address) {
  const response = await fetch(address);
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  return page.getElementById(pane.id) ?? page.querySelector("main");
}

for (const pane of document.querySelectorAll("[data-load]")) {
  load(pane, pane.dataset.load).then((fresh) => pane.replaceChildren(...fresh.childNodes));
}
for (const slow of document.querySelectorAll("form.slow")) {
  slow.addEventListener("submit", () => (slow.querySelector("[role=status]").textContent = "Working…"));
}
