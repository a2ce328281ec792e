#!/bin/sh
# Writes a tarball and a Debian package for each architecture to dist/. Run it as `make dist`.
set -eu
umask 022

VERSION=$(bin/pocaml -version | sed -n '1s/^pocaml \([^ ]*\).*/\1/p')
SOURCE_DATE_EPOCH=${SOURCE_DATE_EPOCH:-$(git log -1 --format=%ct)}
export VERSION SOURCE_DATE_EPOCH GOARCH

rm -rf dist
for GOARCH in amd64 arm64; do
  make --no-print-directory install COMMIT="$COMMIT" BINARY=dist/binary PREFIX=dist/staging
  cp -R README.md docs examples dist/staging
  name=pocaml_${VERSION}_linux_$GOARCH
  tar -C dist --transform "s/^staging/$name/" --sort=name --owner=0 --group=0 --numeric-owner \
    --mtime="@$SOURCE_DATE_EPOCH" --exclude='*.golden' -cf "dist/$name.tar" staging
  gzip -9n "dist/$name.tar"
  gzip -9n <packaging/pocaml.1 >dist/staging/pocaml.1.gz
  "$NFPM" package --config packaging/nfpm.yaml --packager deb --target "dist/pocaml_${VERSION}_$GOARCH.deb"
  rm -r dist/staging dist/binary
done
cd dist
sha256sum pocaml_* >SHA256SUMS
