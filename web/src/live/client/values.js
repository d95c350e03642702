// Spares the parsing of the page for a patch that changes only a value, where a parser would make just that of it.

// Text or attributes in these can decide where nodes go, or the state of a field around them.
const FRAGILE = /^(table|tbody|thead|tfoot|tr|colgroup|head|frameset|pre|listing|textarea|select|option|noscript|template)$/;

// `edit` is `{ element, text, before }`, or `{ element, name, value }`. Returns whether it is shown.
function showValue({ element, text, before, name, value }, change) {
  const found = shadow.querySelectorAll(`[${MARK}="${element.id}"]`), old = found[0];
  if (found.length !== 1 || !(old instanceof HTMLElement) || /[\0\r]/.test(text ?? value)) return false;
  if (name) {
    if (!/^(?!type$)[a-z][a-z0-9:-]*$/.test(name) || /^(option|font|template)$/.test(element.tag)) return false;
  } else if (FRAGILE.test(element.tag) || old.childNodes.length !== 1 || old.firstChild.data !== before) return false;

  const next = old.cloneNode(true);
  if (!name) next.firstChild.data = text;
  else if (value === undefined) next.removeAttribute(name);
  else next.setAttribute(name, value);
  if (!old.isEqualNode(next)) {
    morph(old, next, change);
    old.replaceWith(next);
  }
  return true;
}
