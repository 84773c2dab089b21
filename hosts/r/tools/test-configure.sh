#!/bin/sh
# Runs `configure.win` among stand-ins for Rtools, R and Rust on Windows.
set -eu
package=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
profile="$work/c/Users/Ada Lovelace"
mkdir -p tools R/bin/x64 "$profile/.cargo/bin" src/rust/ffi
cp "$package/configure" "$package/configure.win" .
cp "$package/src/Makevars.in" src
cp "$package/src/rust/ffi/Cargo.toml" src/rust/ffi
# Only these real tools are in reach, so that no real cargo is found.
for tool in cat cut dirname ls sed sh tr; do ln -s "$(command -v $tool)" tools; done

stand_in() {
  printf '#!/bin/sh\n%s\n' "$2" >"$1"
  chmod +x "$1"
}
stand_in tools/uname 'echo MSYS_NT-10.0-26100'
stand_in tools/cygpath "printf '%s\\n' \"\$2\" | tr '\\\\' / | sed 's|^C:|$work/c|'"
stand_in R/bin/x64/Rscript 'printf %s "$PROCESSOR"'
stand_in "$profile/.cargo/bin/cargo" 'echo cargo 1.99.0'
stand_in "$profile/.cargo/bin/rustc" \
  'if [ $1 = --version ]; then echo rustc 1.99.0; else printf "C:\\\\lib\\\\%s\\n" $4; fi'

configure() {
  rm -f src/Makevars
  env -i PATH="$work/tools" HOME='C:\Users\Ada Lovelace\Documents' R_HOME="$work/R" \
    R_ARCH_BIN=/x64 USERPROFILE='C:\Users\Ada Lovelace' "$@" sh ./configure.win >said 2>&1
}
fail() {
  echo "configure on Windows: $1" >&2
  cat said >&2
  exit 1
}

for pair in x86_64:x86_64-pc-windows-gnu aarch64:aarch64-pc-windows-gnullvm \
  i386:i686-pc-windows-gnu; do
  processor=${pair%:*} target=${pair#*:}
  ! configure PROCESSOR="$processor" || fail "the lack of $target went unnoticed"
  grep -q "rustup target add $target\$" said || fail "it does not say how to add $target"
  mkdir -p "c/lib/$target"
  : >"c/lib/$target/libstd-0.rlib"
  configure PROCESSOR="$processor" || fail "$target was refused"
  grep -q "\"$profile/.cargo/bin/cargo\" $target\$" src/Makevars || fail "$target is not built"
done

mv "$profile/.cargo" c/rust
! configure PROCESSOR=x86_64 || fail "the lack of cargo went unnoticed"
grep -q "cargo was not found" said || fail "it does not say that cargo is missing"
configure PROCESSOR=x86_64 CARGO_HOME='C:\rust' || fail "CARGO_HOME was not searched"
configure PROCESSOR=x86_64 CARGO='C:\rust\bin\cargo' || fail "CARGO was not used"
echo "configure on Windows: passed"
