// The date and note of a publication outlive a reload, and go into the command that proposes it, so that they are signed.
import { byId } from "/static/editor-page.js";

const quoted = (text) => `'${text.replace(/\s+/g, " ").trim().replaceAll("'", `'"'"'`)}'`;

export function keepTerms(form) {
  const fields = [form.elements.effective, form.elements.note].filter((field) => !field.readOnly);
  const keptAs = (field) => `terms ${location.pathname} ${field.name}`;
  const command = byId("command"), bare = command?.textContent;

  function showCommand() {
    if (!bare?.startsWith("notchwork propose")) return;
    const options = fields.filter(({ value }) => value.trim()).map(({ name, value }) => `--${name} ${quoted(value)}`);
    command.textContent = [bare, ...options].join(" ");
  }

  for (const field of fields) {
    field.value = sessionStorage.getItem(keptAs(field)) ?? field.value;
    field.addEventListener("input", () => {
      sessionStorage.setItem(keptAs(field), field.value);
      showCommand();
    });
  }
  showCommand();
}
