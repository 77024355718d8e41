# Publishes a release to GitHub Pages, once it is kept in rom/released/ and its tests have passed.
# In the repository's settings, set Pages' source to GitHub Actions, and let the environment github-pages take tags v*.
name: Pages

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: pages
  cancel-in-progress: false

jobs:
  kept:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - run: tools/check-release.sh --publish "$TAG"
        env:
          TAG: ${{ github.ref_type == 'tag' && github.ref_name || '' }}

  test:
    needs: kept
    uses: ./.github/workflows/test.yml
    with:
      keep-site: true

  deploy:
    needs: test
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
