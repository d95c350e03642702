// The server's tree, which patches change. The page is whatever the browser parses from its HTML.

// The attribute that carries an element's identity through the parser.
const MARK = "pleach-node";
const VOID = /^(area|base|basefont|bgsound|br|col|embed|frame|hr|img|input|keygen|link|meta|param|source|track|wbr)$/;
const RAW_TEXT = /^(script|style|iframe|noembed|noframes|xmp|plaintext)$/;
// What these hold is not made into their child elements.
const SEALED = /^(template|textarea|title)$/;
const REFERENCES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\r": "&#13;", "\0": "\ufffd" };
const [CLOSE, OPEN, TEXT, RAW, COMMENT] = [0, 1, 2, 3, 4];

let model = { children: [] };
let lastId = 0;

// Applies the patches. Returns the ids of the elements that they moved, and those of them that change only a value.
function patch(patches) {
  const moved = new Set(), edits = [];
  for (const [kind, path, a, b] of patches) {
    const index = path.pop();
    let parent = model;
    for (const step of path) {
      parent = parent.children[step];
      // A template's content cannot be compared, so it is replaced whole.
      if (parent.tag === "template") parent.id = ++lastId;
    }
    const siblings = parent.children, node = siblings[index];
    if (kind === 0) parent.children = siblings.slice(0, index).concat(nodesOf(a), siblings.slice(index));
    if (kind === 1) siblings.splice(index, a);
    if (kind === 2) siblings.splice(a, 0, ...siblings.splice(index, 1));
    if (kind === 2) moved.add(String(node.id));
    if (kind === 3 && node.kind === TEXT && siblings.length === 1) edits.push({ element: parent, text: a, before: node.text });
    if (kind >= 4) edits.push({ element: node, name: a, value: b });
    if (kind === 3) node.text = a;
    if (kind === 4) node.attrs.set(a, b);
    if (kind === 5) node.attrs.delete(a);
  }
  return { moved, edits };
}

function nodesOf(tokens) {
  const open = [[]];
  for (const [kind, text, attrs] of tokens) {
    if (kind === CLOSE) open.pop();
    else if (kind !== OPEN) open.at(-1).push({ kind, text });
    else {
      const children = [];
      open.at(-1).push({ kind, id: ++lastId, name: text, tag: text.toLowerCase(), attrs: new Map(attrs), children });
      open.push(children);
    }
  }
  return open[0];
}

const escaped = (text) => text.replace(/[&<>"\r\0]/g, (c) => REFERENCES[c]);

// The same HTML as the server writes, but for the marks. `mode` is "html", "svg", "math" or "raw".
function htmlOf(nodes, mode, isMarked) {
  let html = "";
  for (const node of nodes) {
    if (node.kind === OPEN) html += elementHtml(node, mode, isMarked);
    else if (node.kind === TEXT) html += mode === "raw" ? node.text : escaped(node.text);
    else if (node.kind === RAW) html += node.text;
    else html += "<!" + (node.kind === COMMENT ? `--${node.text}--` : `DOCTYPE ${node.text}`) + ">";
  }
  return html;
}

function elementHtml({ id, name, tag, attrs, children }, mode, isMarked) {
  let html = `<${name}` + (isMarked ? ` ${MARK}="${id}"` : "");
  for (const [attr, value] of attrs) html += ` ${attr}="${escaped(value)}"`;
  if (VOID.test(tag)) return html + "/>";
  // A parser that runs no scripts, as ours does, would make elements of this.
  if (tag === "noscript") return `${html}></${name}>`;
  const first = children[0];
  const losesNewline = mode === "html" && /^(pre|textarea|listing)$/.test(tag) && first?.kind === TEXT && first.text[0] === "\n";
  const inner = htmlOf(children, modeInside(tag, attrs, mode), isMarked && (mode !== "html" || !SEALED.test(tag)));
  return `${html}>${losesNewline ? "\n" : ""}${inner}</${name}>`;
}

function modeInside(tag, attrs, mode) {
  if (mode === "svg" && /^(foreignobject|desc|title)$/.test(tag)) return "html";
  if (mode === "math" && /^(mi|mo|mn|ms|mtext)$/.test(tag)) return "html";
  if (mode === "math" && tag === "annotation-xml" && /^(text\/html|application\/xhtml\+xml)$/i.test(attrs.get("encoding"))) return "html";
  if (tag === "svg") return tag;
  if (mode !== "html") return mode;
  return tag === "math" ? tag : RAW_TEXT.test(tag) ? "raw" : mode;
}

function pathOf(id, parent = model) {
  for (const [index, node] of (parent.children ?? []).entries()) {
    const rest = String(node.id) === id ? [] : pathOf(id, node);
    if (rest) return [index, ...rest];
  }
}
