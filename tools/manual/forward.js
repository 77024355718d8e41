// Runs in the browser, and takes the reader from an old address of the manual to the new one (see moved.tsv).
function forward() {
  const linkFor = (anchor) => [...document.querySelectorAll("a[data-was]")].find((link) => link.dataset.was === anchor);
  const [section, page] = [linkFor(location.hash.slice(1)), linkFor("")];
  if (section) location.replace(section.href);
  else if (page) location.replace(page.href + location.hash);
}

forward();
addEventListener("hashchange", forward);
