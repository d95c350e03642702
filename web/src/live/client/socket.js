// Keeps a socket to the page's own URL open, and applies what comes over it.

const PROTOCOL = 1, RELOAD = 4000;
// The server sends something every 30 seconds.
const SILENCE = 75000;
// Each edit searches the page, so for many it is quicker to parse it.
const MOST_EDITS = 20;
let socket, page = "", version = 0, limit, isReady = false, failures = 0, timer;

function connect() {
  socket = new WebSocket(location.href.replace(/^http/, "ws").replace(/#.*/, ""));
  socket.onopen = () => socket.send(JSON.stringify({ protocol: PROTOCOL, page, version }));
  socket.onmessage = ({ data }) => update(JSON.parse(data));
  socket.onclose = ({ code }) => (code === RELOAD ? location.reload() : reconnect());
  after(SILENCE, reconnect);
}

function after(time, action) {
  clearTimeout(timer);
  timer = setTimeout(action, time);
}

function reconnect() {
  // Closing the old socket would tell the server to end the page.
  socket.onopen = socket.onmessage = socket.onclose = null;
  setReady(false);
  after(Math.min(100 * 2 ** failures++, 5000) * (0.5 + Math.random()), connect);
}

function setReady(ready) {
  isReady = ready;
  document.documentElement.dataset.pleach = ready ? "connected" : "offline";
}

function update({ version: next, handled, rejected, depth: nextDepth, diff: [, patches], welcome }) {
  const isNewPage = welcome && welcome.page !== page;
  // What was meant for a page that is gone may have been done, or mean something else now.
  if (isNewPage && page) pending = [];
  if (welcome?.reset) model = { children: [] };
  const spare = isNewPage ? [...touched].filter((field) => field.value) : [];
  const afterwards = [finish(handled, rejected), prepareForDepth(nextDepth)];
  version = next;
  socket.send('"ack"');
  if (patches.length) {
    const { moved, edits } = patch(patches), change = { moved, isReset: welcome?.reset, spare, added: [] };
    // Removing a focused field fires events, whose paths need the finished page.
    isReady = false;
    const isShown = edits.length === patches.length && edits.length <= MOST_EDITS && edits.every((edit) => showValue(edit, change));
    if (!isShown) show(htmlOf(model.children, "html", true), change);
  }
  afterwards.forEach((step) => step());
  if (welcome) {
    ({ page, limit } = welcome);
    pending.forEach((input) => (input.isSent = false));
  } else failures = 0;
  setReady(true);
  // A new page learns what has been typed.
  for (const field of spare) if (field.isConnected && field.value !== rendered(field) && !isPending(field)) fire("input", field);
  flush();
  after(SILENCE, reconnect);
}

function flush() {
  if (!isReady) return;
  pending = pending.filter((input) => {
    if (input.isSent) return true;
    const message = JSON.stringify(messageOf(input));
    if (!message) return false;
    if (new Blob([message]).size > limit) return console.error(`Pleach: an event of more than ${limit} bytes was not sent`);
    socket.send(message);
    return (input.isSent = true);
  });
}

document.currentScript.remove();
link((shadow = document.cloneNode(true).documentElement), document.documentElement);
connect();
