TESTS += tests/page/browser.sh tests/page/course.test
check_PROGRAMS += tests/page/colourings
tests_page_colourings_SOURCES = tests/page/colourings.c \
  tests/graphs/engine/problems.c tests/graphs/engine/problems.h

EXTRA_DIST += tests/page/browser.sh tests/page/course.test \
  $(addprefix tests/page/, all.mjs appearance.mjs browser.mjs colouring.mjs controls.mjs \
    limits.mjs pages.mjs program.mjs step-time.mjs) \
  docs/answers.md docs/page.md docs/tutorial.md docs/images examples/course \
  tests/bench/page.sh build-aux/lint-js build-aux/demo \
  $(addprefix build-aux/js/, .npmrc d3.d.ts eslint.config.mjs install package-lock.json \
    package.json tsconfig.json)
