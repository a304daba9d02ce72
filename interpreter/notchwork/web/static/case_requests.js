// Sends a case's form without leaving the page, so that no refusal can take the entries with it.

import { runJob } from "./jobs.js";

export class Refused extends Error {}
export class Cancelled extends Refused {}

const parsed = (html) => new DOMParser().parseFromString(html, "text/html");
let signingIn = null;

// True once the token is accepted, and false if the dialog is closed first.
function signIn() {
  const dialog = document.getElementById("sign-in"), form = dialog.querySelector("form");
  signingIn ??= new Promise((resolve) => {
    form.onsubmit = async (event) => {
      event.preventDefault();
      const body = new URLSearchParams({ token: form.querySelector("input").value });
      const answer = await fetch(form.action, { method: "POST", body, redirect: "manual" }).catch(() => null);
      form.reset();
      if (answer?.type === "opaqueredirect") dialog.close("signed in");
      else form.querySelector("[role=alert]").textContent = "That is not the token. Your entries are kept.";
    };
    dialog.onclose = () => {
      signingIn = null;
      resolve(dialog.returnValue === "signed in");
    };
    dialog.returnValue = "";
    dialog.showModal();
  });
  return signingIn;
}

async function request(address, options) {
  // Work that takes long runs as a job, with its progress and a button that cancels it.
  const response = await runJob(address, options, document.getElementById("job")).catch(() => {
    throw new Refused("The workbench did not answer. Is it still running?");
  });
  if (!response) throw new Cancelled("It was cancelled.");
  if (response.status !== 401) return response;
  if (!(await signIn())) throw new Refused("You are not signed in.");
  return request(address, options);
}

// `entries` are pairs of a name and a text or a file.
export function post(address, entries, signal) {
  const body = new FormData();
  for (const [name, value] of entries) body.append(name, value);
  return request(address, { method: "POST", body, signal });
}

// The page that came back, if it has the element `id`. Any other page is a refusal, whose reasons are thrown.
export async function pageWith(id, response) {
  const page = parsed(await response.text());
  if (page.getElementById(id)) return page;
  const reasons = [...page.querySelectorAll("main li")].map((each) => [...each.childNodes].map((part) => part.textContent).join(" "));
  throw new Refused(reasons.join(" ") || `The workbench answered with status ${response.status}.`);
}

// False if the answer is no file.
export async function download(response) {
  const name = /filename\*=UTF-8''(.+)$/.exec(response.headers.get("Content-Disposition") ?? "");
  if (!name) return false;
  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement("a"), { href, download: decodeURIComponent(name[1]) }).click();
  setTimeout(URL.revokeObjectURL, 60_000, href);
  return true;
}
