name: Build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  lint:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v6
      - run: scripts/lint

  test:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
      # scripts/test would take it from a Debian mirror, which Ubuntu does not have.
      - uses: arduino/setup-arduino-cli@v2
        with:
          version: 1.5.1
          repo-token: ${{ github.token }}
      - name: Allow network namespaces, without which some tests are skipped
        run: |
          sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
          scripts/isolated printenv PIXELWIRE_ISOLATED
      - run: scripts/test

  firmware:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        profile: [esp32, esp32s3, esp32c3, esp32c6]
    env:
      PROFILE: ${{ matrix.profile }}
    steps:
      - uses: actions/checkout@v6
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
      - uses: actions/upload-artifact@v6
        with:
          name: ${{ matrix.profile }}
          path: images

  flashing-page:
    needs: firmware
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: actions/download-artifact@v7
        with:
          pattern: esp32*
          path: images
          merge-multiple: true
      - name: Check the images, also against WLED's slot, and build the page
        run: scripts/flashing-page images site
      - name: Check the version
        run: |
          version=$(jq -r .version custom_components/pixelwire/manifest.json)
          test "$(jq -r .version site/manifest.json)" = "$version"
          if [ "$GITHUB_REF_TYPE" = tag ]; then test "$GITHUB_REF_NAME" = "v$version"; fi
      - uses: actions/upload-pages-artifact@v5
        with:
          path: site

  package:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - run: scripts/package
      - uses: actions/upload-artifact@v6
        with:
          name: integration
          path: build/pixelwire.zip

  hassfest:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: home-assistant/actions/hassfest@master

  hacs:
    runs-on: ubuntu-latest
    steps:
      - uses: hacs/action@main
        with:
          category: integration

  release:
    if: github.ref_type == 'tag'
    needs: [lint, test, flashing-page, package, hassfest, hacs]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    env:
      GH_TOKEN: ${{ github.token }}
      GH_REPO: ${{ github.repository }}
    steps:
      - uses: actions/download-artifact@v7
        with:
          pattern: "{esp32*,integration}"
          path: assets
          merge-multiple: true
      - name: Attach the images and the zip
        run: |
          gh release view "$GITHUB_REF_NAME" || gh release create "$GITHUB_REF_NAME" --generate-notes
          gh release upload "$GITHUB_REF_NAME" assets/* --clobber

  # Only for a release: the page tells firmwares apart by their version alone.
  publish-page:
    needs: release
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    concurrency: pages
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v5
