// Small things that the authors' scripts share. A user's words only ever enter the page as text nodes.

export const byId = (id) => document.getElementById(id);

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export async function pageIn(response) {
  return new DOMParser().parseFromString(await response.text(), "text/html");
}

// Why the server turned a request away. With no response, it could not be reached.
export async function reasonsIn(response) {
  if (!response) return "The workbench did not answer. Is it still running?";
  if (response.status === 401) return "You are signed out. Sign in again in another tab, and then try again.";
  const reasons = [...(await pageIn(response)).querySelectorAll("main li")];
  for (const lineBreak of reasons.flatMap((each) => [...each.querySelectorAll("br")])) lineBreak.replaceWith(": ");
  return reasons.map((each) => each.textContent).join("; ") || `The workbench answered with status ${response.status}.`;
}
