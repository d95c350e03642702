// Keeps one entry of the browser's history for each controller that the back button can pop.

// The window's scroll position at each depth.
const scrolls = [];
// After a reload, the page starts at its root, and the history goes back there.
let depth = 0, entry = history.state?.pleach ?? 0, isTravelling = false;

const stamp = (method) => history[method]({ pleach: entry }, "");

// Call it before the page changes, and what it returns afterwards.
function prepareForDepth(next) {
  if (next > depth) scrolls.splice(depth, Infinity, [scrollX, scrollY]);
  return () => {
    if (next !== depth) scrollTo(...(scrolls[next] ?? [0, 0]));
    depth = next;
    followDepth();
  };
}

function followDepth() {
  if (isTravelling || pending.some((input) => input.back)) return;
  if (entry < depth) stamp("replaceState");
  while (entry < depth) {
    entry++;
    stamp("pushState");
  }
  isTravelling = entry > depth;
  if (isTravelling) history.go(depth - entry);
}

addEventListener("popstate", ({ state }) => {
  const from = entry, wasOurs = isTravelling;
  isTravelling = false;
  // A link to an anchor makes an entry with no state, at the same depth.
  if (state?.pleach >= 0) entry = state.pleach;
  else if (entry > 0) stamp("replaceState");
  const count = Math.min(from, depth) - entry;
  if (count > 0 && !wasOurs) queue({ back: count });
  else followDepth();
});
