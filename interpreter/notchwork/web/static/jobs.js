// Long work, with its progress and a button that cancels it. Without this script a form simply waits for its answer.

const FIRST_LOOK_MS = 80, LAST_LOOK_MS = 700;
const NO_ANSWER = "The workbench did not answer. Is it still running?";

function element(tag, properties) {
  return Object.assign(document.createElement(tag), properties);
}

function cancel(address) {
  return fetch(`${address}/cancel`, { method: "POST", redirect: "manual", keepalive: true }).catch(() => null);
}

function progressWords(job) {
  if (job.state === "waiting") return "Waiting for other work to finish";
  const share = job.share === null ? "" : `${Math.floor(100 * job.share)}%, `;
  return `${job.title}: ${share}${job.seconds} s`;
}

// Shows the job in `status` until it ends. False if it was cancelled.
async function watch(job, status) {
  const { address } = job, focused = document.activeElement;
  const bar = element("progress", { ariaLabel: job.title });
  // A screen reader would read out every second.
  const words = element("span", { ariaLive: "off" });
  const button = element("button", { type: "button", textContent: "Cancel", onclick: () => cancel(address) });
  const box = element("span", { className: "job" });
  box.append(bar, words, button);
  status.replaceChildren(box);
  try {
    for (let wait = FIRST_LOOK_MS; ["waiting", "running"].includes(job.state); wait = Math.min(wait * 1.5, LAST_LOOK_MS)) {
      words.textContent = progressWords(job);
      if (job.share !== null) bar.value = job.share;
      await new Promise((resume) => setTimeout(resume, wait));
      const response = await fetch(`${address}/state`);
      if (!response.ok) return true; // the job's own address says why
      job = await response.json();
    }
    if (job.state === "cancelled" && box.isConnected) box.after("Cancelled.");
    return job.state === "done";
  } finally {
    if (document.activeElement === button) focused?.focus();
    box.remove();
  }
}

function start(address, options) {
  return fetch(address, { ...options, headers: { ...options.headers, Prefer: "respond-async" } });
}

// As `fetch`, with progress in `status`. Null if the user cancels, or `options.signal` does. Leaving the page cancels.
export async function runJob(address, { signal, ...options }, status) {
  const response = await start(address, options);
  if (response.status !== 202) return response;
  const job = await response.json(), stop = () => cancel(job.address);
  addEventListener("pagehide", stop);
  signal?.addEventListener("abort", stop);
  if (signal?.aborted) stop();
  try {
    return (await watch(job, status)) && !signal?.aborted ? await fetch(job.address) : null;
  } finally {
    removeEventListener("pagehide", stop);
    signal?.removeEventListener("abort", stop);
  }
}

// The page stays, so the files that were chosen stay too.
async function showRefusal(form, response) {
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  const signIn = "Sign in again in another tab, and then try once more.";
  const notice = page.querySelector("main [role=alert]")
    ?? element("p", { className: "notice bad", role: "alert", textContent: response.status === 401 ? signIn : NO_ANSWER });
  notice.dataset.refusal = "";
  form.append(notice);
  notice.scrollIntoView({ block: "nearest" });
}

// A form's job goes on through a reload, and its answer is a page with an address of its own.
function runInBackground(form, number) {
  const status = form.querySelector("[role=status]"), memory = `job ${location.pathname} ${number}`;
  let isBusy = false;

  async function finish(job) {
    sessionStorage.setItem(memory, JSON.stringify(job));
    const isDone = await watch(job, status);
    sessionStorage.removeItem(memory);
    if (!isDone) return;
    const response = await fetch(job.address, { redirect: "manual" });
    if (response.status >= 400) return showRefusal(form, response);
    response.body?.cancel();
    location.assign(job.address);
  }

  async function submit(button) {
    status.textContent = "Sending…";
    const address = button?.getAttribute("formaction") ?? form.getAttribute("action");
    const response = await start(address, { method: "POST", body: new FormData(form, button) });
    status.textContent = "";
    return response.status === 202 ? finish(await response.json()) : showRefusal(form, response);
  }

  async function alone(work) {
    if (isBusy) return;
    isBusy = true;
    for (const notice of form.querySelectorAll("[data-refusal]")) notice.remove();
    await work().catch(() => (status.textContent = NO_ANSWER));
    isBusy = false;
  }

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    alone(() => submit(event.submitter));
  });
  const unfinished = sessionStorage.getItem(memory);
  if (unfinished) alone(() => finish(JSON.parse(unfinished)));
}

document.querySelectorAll("form[data-job]").forEach(runInBackground);
