// Keeps what is typed into a case in the browser's own storage, so that a reload, Back or a closed tab loses nothing.

const PREFIX = "notchwork.work.";

function stores() {
  try {
    // The tab's own copy comes first, so that two tabs on one case each keep their own entries.
    return [sessionStorage, localStorage];
  } catch {
    return [];
  }
}

function read(store, key) {
  try {
    return JSON.parse(store.getItem(key));
  } catch {
    return null;
  }
}

export function newId() {
  return crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);
}

// False if the browser has no room, or allows no storage.
export function keep(work) {
  const { id } = work, text = JSON.stringify({ ...work, changed: Date.now() });
  // A case that was only opened can be opened again, so it is not left behind as unfinished work.
  const wanted = work.isEdited ? 2 : 1;
  const kept = stores().slice(0, wanted).filter((store) => {
    try {
      store.setItem(PREFIX + id, text);
      return true;
    } catch {
      store.removeItem(PREFIX + id); // an older copy must not pass for the latest
      return false;
    }
  });
  return kept.length === wanted;
}

// Whether another tab has edited the shared copy since this one read or wrote it.
export function isAnotherTabs({ id, revision }) {
  const shared = stores()[1] && read(stores()[1], PREFIX + id);
  return Boolean(shared) && shared.revision !== revision;
}

// For the next reload of this tab. Looking at another sheet is no edit, so the shared copy stays as it is.
export function keepView(id, view) {
  const [own] = stores(), work = own && read(own, PREFIX + id);
  if (work) own.setItem(PREFIX + id, JSON.stringify({ ...work, view }));
}

export function recall(id) {
  return stores().map((store) => read(store, PREFIX + id)).find(Boolean) ?? null;
}

export function forget(id) {
  for (const store of stores()) store.removeItem(PREFIX + id);
}

// The latest first.
export function unfinished() {
  const store = stores()[1];
  const keys = store ? Object.keys(store).filter((key) => key.startsWith(PREFIX)) : [];
  return keys.map((key) => read(store, key)).filter(Boolean).sort((one, other) => other.changed - one.changed);
}

export function addressOf(work) {
  const address = new URL(work.address, location.origin);
  address.searchParams.set("work", work.id);
  return address.pathname + address.search;
}

export function linkTo(work) {
  return Object.assign(document.createElement("a"), { href: addressOf(work), textContent: work.name || "A case with no name" });
}

export function whenTyped(work) {
  return new Date(work.changed).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
}
