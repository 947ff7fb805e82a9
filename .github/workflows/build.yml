name: Build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  firmware:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        profile: [esp32, esp32s3, esp32c3, esp32c6]
    env:
      PROFILE: ${{ matrix.profile }}
    steps:
      - uses: actions/checkout@v4
      - uses: arduino/setup-arduino-cli@v2
        with:
          version: 1.5.1
          repo-token: ${{ github.token }}
      - name: Compile
        run: arduino-cli compile --profile "$PROFILE" --warnings all --build-path "$RUNNER_TEMP/build" firmware/pixelwire
      - name: Name the images
        run: |
          mkdir images
          cp "$RUNNER_TEMP/build/pixelwire.ino.bin" "images/pixelwire-$PROFILE.ota.bin"
          cp "$RUNNER_TEMP/build/pixelwire.ino.merged.bin" "images/pixelwire-$PROFILE.factory.bin"
      - name: Check that a controller would take the update
        run: |
          image="images/pixelwire-$PROFILE.ota.bin"
          version=$(jq -r .version custom_components/pixelwire/manifest.json)
          grep -qaF "#Pixelwire firmware $version" "$image"
          test "$(head -c -32 "$image" | sha256sum | cut -c 1-64)" = "$(tail -c 32 "$image" | od -An -v -tx1 | tr -d ' \n')"
          if [ "$GITHUB_REF_TYPE" = tag ]; then test "$GITHUB_REF_NAME" = "v$version"; fi
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.profile }}
          path: images

  package:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: scripts/package
      - uses: actions/upload-artifact@v4
        with:
          name: integration
          path: build/pixelwire.zip

  hassfest:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: home-assistant/actions/hassfest@master

  hacs:
    runs-on: ubuntu-latest
    steps:
      - uses: hacs/action@main
        with:
          category: integration

  release:
    if: github.ref_type == 'tag'
    needs: [firmware, package, hassfest, hacs]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    env:
      GH_TOKEN: ${{ github.token }}
      GH_REPO: ${{ github.repository }}
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: assets
          merge-multiple: true
      - name: Attach the images and the zip
        run: |
          gh release view "$GITHUB_REF_NAME" || gh release create "$GITHUB_REF_NAME" --generate-notes
          gh release upload "$GITHUB_REF_NAME" assets/* --clobber
