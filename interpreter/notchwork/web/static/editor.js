// The authors' pages. This joins a file's editor to saving, and to the panes beside it.
import { gridEditor } from "/static/editor-grid.js";
import { byId, element, reasonsIn } from "/static/editor-page.js";
import { keepTerms } from "/static/editor-publish.js";
import { reviewPanes } from "/static/editor-review.js";
import { textEditor } from "/static/editor-text.js";

const CLAIMS_LISTED = 12;

function fileEditor(form, afterSave) {
  const question = byId("question"), refusal = byId("refusal"), status = byId("save-status");
  let saved = JSON.parse(form.dataset.state), isSaving = false;
  const isText = typeof saved.content === "string", keptAs = `editor ${location.pathname} ${saved.file} ${isText}`;
  const editor = (isText ? textEditor : gridEditor)(onEdit, (words) => (status.textContent = words));
  const isEdited = () => JSON.stringify(editor.content()) !== JSON.stringify(saved.content);

  // Unsaved work outlives a reload. It keeps its own fingerprint, so it cannot overwrite a later change on disk.
  const kept = JSON.parse(sessionStorage.getItem(keptAs));
  const isStale = kept && kept.saved.fingerprint !== saved.fingerprint;
  saved = kept?.saved ?? saved;
  editor.load(kept?.content ?? saved.content, saved.content);
  showState(kept ? "Your unsaved changes are back." : "");
  if (isStale) status.textContent += " The file has changed on disk since, so they cannot be saved. Open it in another tab.";

  function showState(words) {
    status.textContent = words;
    byId("discard").hidden = !isEdited();
    byId("beside").classList.toggle("behind", isEdited());
    try {
      if (isEdited()) sessionStorage.setItem(keptAs, JSON.stringify({ saved, content: editor.content() }));
      else sessionStorage.removeItem(keptAs);
    } catch {
      status.textContent += " The browser has no room to keep them over a reload.";
    }
  }

  // An answer holds for the changes that were listed, and for no later ones.
  function dropQuestion() {
    question.hidden = question.disabled = true;
    for (const choice of question.querySelectorAll("[type=radio]")) choice.checked = false;
  }

  function onEdit() {
    dropQuestion();
    showState(isEdited() ? "There are unsaved changes." : "");
  }

  function ask(claims) {
    const more = claims.length > CLAIMS_LISTED ? [`and ${claims.length - CLAIMS_LISTED} more`] : [];
    byId("claims").replaceChildren(...[...claims.slice(0, CLAIMS_LISTED), ...more].map((each) => element("li", {}, each)));
    question.hidden = question.disabled = false;
    question.focus();
    showState("Not saved yet.");
  }

  function refuse(findings) {
    const items = findings.map(({ line, cell, message, hint }) => {
      const place = cell || (line ? `line ${line}` : "");
      return element("li", {}, place ? `${place}: ${message}` : message, element("br"), element("small", {}, hint ?? ""));
    });
    refusal.replaceChildren(element("strong", {}, "Not saved. What you typed is still here."), element("ul", {}, ...items));
    refusal.hidden = false;
    refusal.focus();
    editor.mark(findings);
    showState("Not saved.");
  }

  async function posted(content) {
    const answer = question.disabled ? null : Object.fromEntries(new FormData(form));
    const body = JSON.stringify({ file: saved.file, fingerprint: saved.fingerprint, content, answer });
    const headers = { "Content-Type": "application/json" };
    const response = await fetch(form.dataset.address, { method: "POST", headers, body }).catch(() => null);
    const isJson = response?.headers.get("content-type")?.includes("json");
    return isJson ? response.json() : { findings: [{ message: await reasonsIn(response) }] };
  }

  async function save() {
    status.textContent = "Saving…";
    if (!(await editor.settled())) return;
    const focused = document.activeElement;
    // The saved file replaces the editor's content, so nothing may be typed meanwhile.
    form.inert = true;
    const reply = await posted(editor.content());
    form.inert = false;
    refusal.hidden = true;
    if (reply.claims) return ask(reply.claims);
    if (reply.findings) return refuse(reply.findings);
    saved = reply;
    dropQuestion();
    editor.load(saved.content, saved.content);
    if (focused.isConnected && !question.contains(focused)) focused.focus();
    else editor.focus();
    if (byId("remove")) byId("remove").elements.fingerprint.value = saved.fingerprint;
    showState("Saved.");
    afterSave();
  }

  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (isSaving) return;
    isSaving = true;
    await save().finally(() => (isSaving = form.inert = false));
  });
  addEventListener("keydown", (event) => {
    if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    form.requestSubmit();
  });
  byId("discard").addEventListener("click", () => {
    if (!confirm("Discard your unsaved changes, and open the file as it is on disk?")) return;
    editor.load(saved.content, saved.content);
    showState("");
    location.reload();
  });
  addEventListener("beforeunload", (event) => isEdited() && event.preventDefault());

  const goToLine = () => location.hash.startsWith("#line-") && editor.goTo(Number(location.hash.slice(6)));
  addEventListener("hashchange", goToLine);
  goToLine();

  return (findings) => {
    // The lines of a finding are those of the saved file.
    const own = isEdited() ? [] : findings.filter((each) => each.file === saved.file);
    editor.mark(own);
    byId("marks").replaceChildren(
      ...own.map(({ line, message }) => {
        const jump = element("button", { type: "button", onclick: () => editor.goTo(line) }, editor.placeOf(line));
        return element("li", {}, jump, ` ${message}`);
      }),
    );
  };
}

function keepToMatches(finder) {
  const words = finder.value.toLowerCase().split(/\s+/);
  for (const each of document.querySelectorAll("[data-found]")) {
    each.hidden = !words.every((word) => each.textContent.toLowerCase().includes(word));
  }
}

if (byId("beside")) {
  const showFindings = byId("editor") ? fileEditor(byId("editor"), () => refresh()) : () => {};
  const refresh = reviewPanes(byId("beside"), showFindings);
  refresh();
}
if (byId("terms")) keepTerms(byId("terms"));
byId("finder")?.addEventListener("input", ({ target }) => keepToMatches(target));
