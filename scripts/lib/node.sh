# Installs what checks the card. Only scripts/lint needs it.
# shellcheck shell=bash

install_card_checkers() {
  local wanted
  wanted=$(cksum <package.json)
  if ! has node || ! has npm; then
    has apt-get || fail "please install Node.js 18 or newer, with npm"
    apt_install nodejs npm
  fi
  [ "$(cat node_modules/.installed 2>/dev/null)" = "$wanted" ] && return
  echo "setup: installing the card's checkers into node_modules"
  # A lock file would record where they were downloaded from. Neither has a dependency that is not pinned.
  npm install --silent --no-package-lock --no-audit --no-fund --ignore-scripts
  echo "$wanted" >node_modules/.installed
}
