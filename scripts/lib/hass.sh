# Installs the Home Assistants that tests/ship installs Pixelwire into.
# shellcheck shell=bash

PIP_VERSION=26.3.1

# Prints the version that the demo and the other tests run on.
pinned_hass() {
  .venv/bin/python -c 'from importlib.metadata import version; print(version("homeassistant"))'
}

# Takes a version. Fills .venv/hass/VERSION with a Home Assistant, in venv/, and our requirements, in wheels/.
install_hass() {
  local folder=".venv/hass/$1" wanted constraints
  local interpreter="$folder/venv/bin/python"
  wanted=$({ pwd; cat scripts/lib/hass.sh tools/hass_requirements.py custom_components/pixelwire/manifest.json; } | cksum)
  if [ "$(cat "$folder/installed" 2>/dev/null)" = "$wanted" ] && [ -x "$interpreter" ]; then return; fi

  echo "setup: installing Home Assistant $1 into $folder"
  find_uv
  find_python
  rm -rf "$folder"
  "$UV" venv --quiet --python "$PYTHON" "$folder/venv"
  "$UV" pip install --quiet --python "$interpreter" "homeassistant==$1" "pip==$PIP_VERSION"
  constraints=$(echo "$folder"/venv/lib/python*/site-packages/homeassistant/package_constraints.txt)
  "$interpreter" -m tools.hass_requirements --all >"$folder/all.txt"
  "$interpreter" -m tools.hass_requirements --ours >"$folder/ours.txt"
  "$UV" pip install --quiet --python "$interpreter" -c "$constraints" -r "$folder/all.txt"
  "$interpreter" -m pip download --quiet --only-binary :all: --dest "$folder/wheels" -c "$constraints" -r "$folder/ours.txt"
  echo "$wanted" >"$folder/installed"
}
