#!/usr/bin/env bash
# Installs the package into empty folders, from its tarball and from git, and uses its command and its types there.
set -euo pipefail
root=$PWD
tarball="$1/$(npm pack --silent --ignore-scripts --pack-destination "$1" | tail -n 1)"

for source in "$tarball" "git+file://$root"; do
  cd "$(mktemp -d -p "$1")"
  echo '{ "private": true, "type": "module" }' > package.json
  npm install --silent --no-audit "$source"
  npx --no-install pfem run dam-break 2> /dev/null
  test -s out/dam-break/report.html -a -s out/dam-break/frames/000100.png

  # The library's own page is the program, so its examples are checked against the published types.
  awk '/^```/ { file = /^```js/ ? "example" ++count ".ts" : ""; next } file { print > file }' "$root/docs/library.md"
  printf '%s\n' "import { loadScenario } from 'pfem';" '// @ts-expect-error The types are real ones.' \
    "export const wrong = () => loadScenario({ spacing: 'fine', time: { end: 1 } });" > wrong.ts
  "$root/node_modules/.bin/tsc" --strict --module nodenext --target es2022 ./*.ts
  for example in example*.js; do node "$example" | grep -q '[1-9]'; done
done
echo 'The tarball and the git repository both install, run and give their types.'
