const { filesIn, root } = require("./project");
const fs = require("node:fs");
const path = require("node:path");

const pages = {
  "README.md": fs.readFileSync(path.join(root, "README.md"), "utf8"),
  ...Object.fromEntries(Object.entries(filesIn("docs")).filter(([name]) => name.endsWith(".md"))),
};

/** The fenced blocks of a page, each with the heading above it. */
function blocksIn(page) {
  let heading = "";
  const parts = pages[page].matchAll(/^#+ (.*)$|^```(\w*)\n([^]*?)^```$/gm);
  return [...parts].flatMap(([, title, language, text]) => {
    heading = title ?? heading;
    return title ? [] : { heading, language, text };
  });
}

/** The files that a section of a page shows, each a block that starts with `// name`. */
function filesShownIn(page, heading) {
  const files = blocksIn(page).flatMap((block) => {
    const [, name, text] = /^\/\/ (\S+\.\w+)\n([^]*)/.exec(block.text) ?? [];
    return block.heading === heading && name ? [[name, text]] : [];
  });
  if (files.length === 0) throw new Error(`${page} shows no file under "${heading}".`);
  return Object.fromEntries(files);
}

module.exports = { pages, blocksIn, filesShownIn };
