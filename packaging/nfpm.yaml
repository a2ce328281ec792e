# Read by nfpm, from packaging/dist.sh.
name: pocaml
arch: ${GOARCH}
version: ${VERSION}
section: devel
priority: optional
maintainer: The Pocaml authors
description: |
  Compiler from OCaml to native code through LLVM
  Runs an OCaml program straight from its source, with no project file.
depends:
  - clang (>= 1:14)
  - libgmp-dev
  - libc6-dev
contents:
  - src: dist/staging/bin/pocaml
    dst: /usr/bin/pocaml
  - src: dist/staging/pocaml.1.gz
    dst: /usr/share/man/man1/pocaml.1.gz
  - src: packaging/pocaml.bash
    dst: /usr/share/bash-completion/completions/pocaml
