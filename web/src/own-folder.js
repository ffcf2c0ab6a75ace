// Inlined at the top of the page. Some hosts show /tool/index.html as /tool, from where every
// relative address would miss the folder. A redirect could loop, so the address is only relabelled.
if (location.protocol !== "file:" && !/\/(index|[^/]*\.html?)?$/.test(location.pathname)) {
  history.replaceState(null, "", `${location.pathname}/${location.search}${location.hash}`);
}
