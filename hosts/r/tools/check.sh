#!/bin/sh
# Builds the package, checks it as CRAN would (tests included), lints it and prints the test totals.
# Needs cargo, Python, pandoc, qpdf, checkbashisms, lintr and the R packages in DESCRIPTION.
set -eu
package=$(cd "$(dirname "$0")/.." && pwd)
root=$(cd "$package/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

sh "$package/tools/test-configure.sh"

# The build and the check each install the package; sharing this folder compiles Rust once.
export LRGRAPHON_TARGET_DIR="${LRGRAPHON_TARGET_DIR:-$root/target/r}"
export LRGRAPHON_SHARED="$root/../shared" LRGRAPHON_DOCS="$root/docs"
# The tests pass model files to and from the command.
if [ -z "${LRGRAPHON_COMMAND:-}" ]; then
  (cd "$root" && cargo build --quiet --locked --package lrgraphon-cli --target-dir target)
  export LRGRAPHON_COMMAND="$root/target/debug/lrgraphon"
fi
export LRGRAPHON_CASES="$work/cases.json"
python3 "$root/tests/cases/command.py" "$LRGRAPHON_COMMAND" "$LRGRAPHON_CASES"
# These checks would ask CRAN and a time server.
export _R_CHECK_CRAN_INCOMING_REMOTE_=false _R_CHECK_SYSTEM_CLOCK_=false
echo 'CFLAGS += -Wall -Wextra -pedantic -Werror' >strict.mk

R_MAKEVARS_USER="$work/strict.mk" R CMD build "$package"
tar -tzf lrgraphon_*.tar.gz | grep -q src/rust/vendor.tar.xz ||
  { echo "the tarball has no vendored crates" >&2 && exit 1; }

# The check looks for dependency cycles in a repository's index, so it gets an empty local one.
mkdir -p repository/src/contrib
: >repository/src/contrib/PACKAGES
echo "options(repos = c(CRAN = 'file://$work/repository'))" >profile.R
status=0
R_PROFILE_USER="$work/profile.R" R CMD check --as-cran --no-manual lrgraphon_*.tar.gz || status=1
if grep -E '^Status:.*(ERROR|WARNING)' lrgraphon.Rcheck/00check.log; then
  cat lrgraphon.Rcheck/00install.out
  status=1
fi
if find lrgraphon.Rcheck -name '*.a' | grep .; then
  echo "the check of R 4.5 would scan this static library" >&2
  status=1
fi
sed -n '/^> test_check/,$p' lrgraphon.Rcheck/tests/testthat.Rout* || status=1

R_LIBS="$work/lrgraphon.Rcheck${R_LIBS:+:$R_LIBS}" Rscript -e '
  package <- commandArgs(TRUE)
  lints <- c(lintr::lint_package(package), lintr::lint(file.path(package, "tools", "vendor.R")))
  for (lint in lints) print(lint)
  cat("lintr:", length(lints), "lints\n")
  quit(status = length(lints) > 0L)' "$package" || status=1
exit $status
