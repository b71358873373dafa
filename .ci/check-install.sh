#!/usr/bin/env bash
# Installs the package from its tarball and from git, into a project and globally, and uses its command and its types.
set -euo pipefail
root=$PWD
tarball="$1/$(npm pack --silent --ignore-scripts --pack-destination "$1" | tail -n 1)"
npx --no-install pfem list > /dev/null

for source in "$tarball" "git+file://$root"; do
  cd "$(mktemp -d -p "$1")"
  echo '{ "private": true, "type": "module" }' > package.json
  npm install --loglevel=error --no-audit "$source"
  npx --no-install pfem run dam-break 2> /dev/null
  test -s out/dam-break/report.html -a -s out/dam-break/frames/000100.png

  # The library's own page is the program, so its examples are checked against the published types.
  awk '/^```/ { file = /^```js/ ? "example" ++count ".ts" : ""; next } file { print > file }' "$root/docs/library.md"
  printf '%s\n' "import { loadScenario } from 'pfem';" '// @ts-expect-error The types are real ones.' \
    "export const wrong = () => loadScenario({ spacing: 'fine', time: { end: 1 } });" > wrong.ts
  "$root/node_modules/.bin/tsc" --strict --module nodenext --target es2022 ./*.ts
  "$root/node_modules/.bin/tsc" --strict --module preserve --moduleResolution bundler --target es2022 --noEmit ./*.ts
  for example in example*.js; do node "$example" | grep -q '[1-9]'; done

  global=$(mktemp -d -p "$1")
  npm install --loglevel=error --no-audit --global --prefix "$global" "$source"
  cd "$global"
  bin/pfem run dam-break --set time.end=0.05 2> /dev/null
  bin/pfem render out/dam-break --video film.mp4 2> /dev/null
  test -s out/dam-break/report.html -a -s film.mp4
done
echo 'The tarball and the git repository both install, in a project and globally, and run and give their types.'
