// Shows the page whose number is in the address. A bundle is a script that calls unpack.
"use strict";

const page = document.getElementById("page");
const number = Number(location.hash.slice(1));
const missing = () => (page.textContent = "This report has no such model.");

async function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const found = (await new Response(stream).json())[number];
  if (!found) return missing();
  // The page was escaped when the report was written.
  [document.title, page.innerHTML] = found;
}

addEventListener("hashchange", () => location.reload());
if (!Number.isInteger(number) || number < 1) {
  missing();
} else if (number <= page.dataset.ownFiles) {
  location.replace(`model-${number}.html`);
} else {
  const src = `bundle-${Math.floor((number - page.dataset.ownFiles - 1) / page.dataset.bundle)}.js`;
  document.head.append(Object.assign(document.createElement("script"), { src, onerror: missing }));
}
