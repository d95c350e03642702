// Reloads the page once a file has changed, or the server has been started again.
(async () => {
  for (;;) {
    await new Promise((done) => setTimeout(done, document.hidden ? 2000 : 250));
    const stamp = await fetch("/?stamp").then((response) => response.text(), () => null);
    document.body.classList.toggle("offline", stamp === null);
    if (stamp !== null && stamp !== document.body.dataset.stamp) return location.reload();
  }
})();
