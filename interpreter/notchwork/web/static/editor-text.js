// A file as text, with its findings marked beside their lines.
import { byId, element } from "/static/editor-page.js";

export function textEditor(onEdit) {
  const area = byId("text"), gutter = byId("gutter");
  let marks = [];

  function drawGutter() {
    const lines = area.value.split("\n").map((_, at) => {
      const title = marks.filter((each) => each.line === at + 1).map((each) => each.message).join("\n");
      return element("div", { title, className: title ? "faulty" : "" }, String(at + 1));
    });
    gutter.replaceChildren(...lines);
    gutter.scrollTop = area.scrollTop;
  }

  function goTo(line) {
    const lines = area.value.split("\n"), start = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
    area.focus();
    area.setSelectionRange(start, start + (lines[line - 1] ?? "").length);
    area.scrollTop = (line - 1) * gutter.firstChild.getBoundingClientRect().height - area.clientHeight / 3;
  }

  area.addEventListener("scroll", () => (gutter.scrollTop = area.scrollTop));
  area.addEventListener("input", () => {
    if (area.value.split("\n").length !== gutter.childElementCount) {
      marks = []; // their lines have shifted
      drawGutter();
    }
    onEdit();
  });

  return {
    content: () => area.value,
    settled: async () => true,
    focus: () => area.focus(),
    placeOf: (line) => `Line ${line}`,
    goTo,
    load(text) {
      if (area.value !== text) area.value = text;
      marks = [];
      drawGutter();
    },
    mark(findings) {
      marks = findings;
      drawGutter();
    },
  };
}
