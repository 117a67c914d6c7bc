# The Debian package. .ci/package runs nfpm in the folder that also becomes the archive.
name: paretowalk
version: ${VERSION}
arch: ${ARCH}
section: math
priority: optional
maintainer: The paretowalk authors
description: |
  explore the Pareto frontier of a bilevel or multi-objective linear program
  A terminal app for choosing between conflicting goals while someone else
  reacts to your choice. It reads LP, MPS and MibS files.
contents:
  - {src: paretowalk, dst: /usr/bin/paretowalk}
  - {src: man/*, dst: /usr/share/man/man1/}
  - {src: README.md, dst: /usr/share/doc/paretowalk/README.md}
  - {src: docs, dst: /usr/share/doc/paretowalk/docs, type: tree}
  - {src: completions/paretowalk.bash, dst: /usr/share/bash-completion/completions/paretowalk}
  - {src: completions/paretowalk.zsh, dst: /usr/share/zsh/vendor-completions/_paretowalk}
  - {src: completions/paretowalk.fish, dst: /usr/share/fish/vendor_completions.d/paretowalk.fish}
