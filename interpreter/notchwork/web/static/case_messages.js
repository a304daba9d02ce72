// What a case's page tells the analyst: the line beside the buttons, and the message that floats over the form.

import { Refused } from "./case_requests.js";
import { byId, element } from "./case_view.js";

export function say(...parts) {
  const spans = parts.map((part, at) => element("span", {}, at ? ` · ${part}` : part));
  byId("status").firstChild.replaceChildren(...spans);
}

export function tell(className, ...content) {
  const notice = element("div", { className: `notice ${className}` }, ...content);
  byId("messages").replaceChildren(notice, byId("dismiss"));
  return notice;
}

export function tellRefusal(error) {
  const reason = error instanceof Refused ? error.message : `This failed: ${error.message}.`;
  return Object.assign(tell("bad", reason, " Your entries are still here."), { role: "alert" });
}
