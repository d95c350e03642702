// Turns the user's events into inputs, and keeps each until the server has handled it.

let pending = [], lastNumber = 0;
// Fields that the user has typed in.
const touched = new Set();

const isPending = (field) => pending.some((input) => input.fields?.includes(field));

function queue(input) {
  // A page that stays offline does not collect clicks without end.
  if (pending.length < 1000) pending.push({ ...input, number: ++lastNumber });
  flush();
}

function fire(kind, target, event) {
  const names = [`on:${kind}`];
  if (kind === "key") names.unshift(`on:key:${event.key.replace(" ", "space").toLowerCase()}`);
  let element = target, name;
  while (element && !(name = names.find((it) => element.hasAttribute?.(it)))) element = element.parentElement;
  if (!element || element.closest("[disabled]")) return;

  const isOneKey = name.startsWith("on:key:");
  if (kind === "submit" || isOneKey || (kind === "click" && element.matches("a, button, input:is([type=submit], [type=image], [type=reset])"))) event.preventDefault();
  const source = kind === "click" ? element : (event?.submitter ?? target);
  const text = (value) => (typeof value === "string" ? value.toWellFormed?.() ?? value : "");
  const details = { kind, name: text(source.name), value: text(source.value), checked: source.checked === true, key: event?.key };
  if (element.nodeName === "FORM") details.fields = [...new FormData(element, event?.submitter)].filter(([, value]) => typeof value === "string");
  else if (source.selectedOptions) details.fields = [...source.selectedOptions].map((option) => [details.name, option.value]);

  // The fields whose state the server will have seen. A key goes down before it changes anything.
  const settles = isOneKey || (kind !== "key" && (kind !== "click" || isToggle(source)));
  const fields = (kind === "submit" ? [...Reflect.get(HTMLFormElement.prototype, "elements", element)] : settles ? [source] : []).filter(isField);
  fields.forEach((field) => edited.delete(field));
  // What is typed before the answer comes starts the next entry.
  if (kind === "submit" && fields.includes(document.activeElement) && document.activeElement.nodeName === "INPUT") document.activeElement.select();
  queue({ element, name, action: element.getAttribute(name), details, fields });
}

// The input as a message, or nothing if the page no longer offers its action.
function messageOf({ number, back, element, name, action, details }) {
  if (back) return { back: [number, back] };
  const path = element.isConnected && element.getAttribute(name) === action ? pathOf(idOf.get(element)) : undefined;
  return path && { event: [number, path, details] };
}

// Takes the inputs up to `handled` off the list, and returns what to do once the page is patched.
function finish(handled, rejected) {
  const done = pending.filter((input) => input.number <= handled);
  pending = pending.slice(done.length);
  return () => {
    for (const { number, details, fields = [] } of done) {
      // As after a form's own request, what was sent gives way to what comes back.
      const isSubmit = details?.kind === "submit";
      if (isSubmit && number <= rejected) continue;
      for (const field of fields) if (isSubmit || rendered(field) !== null) resetField(field);
    }
  };
}

addEventListener("input", ({ target }) => {
  if (isToggle(target)) return;
  edited.add(target);
  for (const field of touched) if (!field.isConnected) touched.delete(field);
  if (isField(target) && target.closest("[on\\:input]")) touched.add(target);
}, true);
for (const kind of ["click", "input", "change", "submit"]) {
  addEventListener(kind, (event) => event.defaultPrevented || fire(kind, event.target, event));
}
addEventListener("keydown", (event) => event.key && !event.isComposing && fire("key", event.target, event));
