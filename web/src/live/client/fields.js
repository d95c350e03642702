// Decides between what the user has put in a field and what the view says.

// Fields that have changed since their value was last sent.
const edited = new WeakSet();
// The field in which an input method is putting a word together.
let composing;
addEventListener("compositionstart", ({ target }) => (composing = target), true);
addEventListener("compositionend", () => (composing = null), true);

const isField = (node) => /^(INPUT|TEXTAREA|SELECT)$/.test(node.nodeName);
const isToggle = (field) => field.type === "checkbox" || field.type === "radio";

// What the view says of a field's state, or null if it says nothing.
function rendered(field) {
  if (isToggle(field)) return String(field.defaultChecked);
  if (field.nodeName === "INPUT") return field.getAttribute("value");
  if (field.nodeName === "TEXTAREA") return field.defaultValue || null;
  return [...field.options].filter((option) => option.defaultSelected).map((option) => "," + option.value).join("") || null;
}

// Shows what the view says, unless the user is ahead of the server.
function resetField(field) {
  if (field === composing || isPending(field) || (edited.has(field) && field === document.activeElement)) return;
  if (isToggle(field)) {
    // Checking one radio button has unchecked the others.
    const group = field.type === "radio" ? document.getElementsByName(field.name) : [];
    for (const toggle of [field, ...group]) toggle.checked = toggle.defaultChecked;
  } else if (field.nodeName === "SELECT") {
    for (const option of field.options) option.selected = option.defaultSelected;
  } else if (field.value !== field.defaultValue) {
    const { selectionStart, selectionEnd } = field;
    field.value = field.type === "file" ? "" : field.defaultValue;
    if (selectionStart !== null && field === document.activeElement) field.setSelectionRange(selectionStart, selectionEnd);
  }
}
