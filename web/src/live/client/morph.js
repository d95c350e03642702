// Makes the page equal to a newly parsed one.
//
// It is the last parsed document, the shadow, that is compared with the new one. So what the user or
// another script has done to the page stays, where the view has not changed.

const realOf = new WeakMap(), idOf = new WeakMap();
const idIn = (node) => node.getAttribute?.(MARK);
// A form's fields hide its properties of the same name.
const attributesOf = (element) => Reflect.get(Element.prototype, "attributes", element);
let shadow;

function link(copy, real) {
  realOf.set(copy, real);
  if (idIn(copy)) {
    idOf.set(real, idIn(copy));
    real.removeAttribute(MARK);
  }
  for (let a = copy.firstChild, b = real.firstChild; a && b; a = a.nextSibling, b = b.nextSibling) link(a, b);
}

// `change` has the ids that `moved`, whether all ids are new (`isReset`), the fields to `spare`, and a list for what is `added`.
function show(html, change) {
  const next = new DOMParser().parseFromString(html, "text/html").documentElement;
  const focused = document.activeElement, start = focused?.selectionStart, end = focused?.selectionEnd;
  if (!shadow.isEqualNode(next)) {
    morph(shadow, next, change);
    shadow = next;
  }
  if (focused?.isConnected && focused !== document.activeElement) {
    focused.focus({ preventScroll: true });
    if (start != null) focused.setSelectionRange(start, end);
  }
  const wantsFocus = (node) => (node.matches?.("[autofocus]") ? node : node.querySelector?.("[autofocus]"));
  change.added.map(wantsFocus).findLast(Boolean)?.focus();
}

// Returns the real node.
function morph(old, next, change) {
  const real = realOf.get(old);
  if (old.isEqualNode(next)) {
    next.replaceWith(old);
    return real;
  }
  realOf.set(next, real);
  if (next.nodeType !== Node.ELEMENT_NODE) {
    real.data = next.data;
    return real;
  }
  const before = isField(real) && rendered(real);
  idOf.set(real, idIn(next));
  // The first shadow is a copy of the page, in which earlier scripts may have marked these.
  const isShared = !idIn(old) && /^(HTML|BODY)$/.test(old.nodeName);
  for (const { name } of attributesOf(old)) {
    if (!next.hasAttribute(name) && !isShared) real.removeAttribute(name);
  }
  for (const attr of attributesOf(next)) {
    if (attr.name !== MARK && old.getAttribute(attr.name) !== attr.value) real.setAttributeNode(document.importNode(attr));
  }
  morphChildren(old, next, real, change);
  if (isField(real) && rendered(real) !== before && !change.spare.includes(real)) resetField(real);
  return real;
}

function morphChildren(old, next, real, change) {
  // Nodes that the parser implied or read from raw markup have no id, and pair up in order.
  const identity = (node) =>
    (!change.isReset && !/^(HEAD|BODY)$/.test(node.nodeName) && idIn(node)) ||
    [node.nodeName, node.getAttribute?.("id"), node.getAttribute?.("name"), node instanceof HTMLTemplateElement && node.innerHTML].join();
  const olds = [...old.childNodes], nexts = [...next.childNodes], waiting = new Map();
  for (let index = olds.length; index--; ) {
    const id = identity(olds[index]);
    if (!waiting.get(id)?.push(index)) waiting.set(id, [index]);
  }
  const sources = nexts.map((node) => waiting.get(identity(node))?.pop());
  for (const left of waiting.values()) for (const index of left) realOf.get(olds[index]).parentNode?.removeChild(realOf.get(olds[index]));

  let after = null, limit = Infinity;
  for (let index = nexts.length; index--; ) {
    const source = sources[index], copy = nexts[index];
    let node;
    if (source === undefined) {
      link(copy, (node = document.importNode(copy, true)));
      change.added.push(node);
    } else node = morph(olds[source], copy, change);
    const isHere = node.parentNode === real;
    if (isHere && source < limit && node.nodeType === Node.ELEMENT_NODE && !change.moved.has(idIn(copy))) limit = source;
    else if (!isHere) real.insertBefore(node, after);
    else if (node.nextSibling !== after) move(node, after);
    after = node;
  }
}

function move(node, after) {
  const inside = node.nodeType === Node.ELEMENT_NODE ? [node, ...node.querySelectorAll("*")] : [];
  const scrolled = inside.map((it) => [it, it.scrollLeft, it.scrollTop]).filter(([, left, top]) => left || top);
  node.parentNode[node.parentNode.moveBefore ? "moveBefore" : "insertBefore"](node, after);
  for (const [element, left, top] of scrolled) element.scrollTo(left, top);
}
