#!/usr/bin/env bash
# fetch_debian_kokkos.sh DIR: put the sources of Kokkos and Kokkos Kernels 3.4.1 in DIR.
# They come from Debian's source package `trilinos`, because Debian's binary Kokkos is serial only.
# apt works on a private source list here: this needs no root and changes nothing on the system.
set -euo pipefail

destination=$1
archive=trilinos_13.2.0.orig.tar.gz
sha256=0ddb47784ba7b8a6b9a07a4822b33be508feb4ccd54301b2a5d10c9e54524b90

mkdir -p "$(dirname "$destination")"
work=$(mktemp -d "$destination.XXXXXX")
trap 'rm -rf "$work"' EXIT
cd "$work"
mkdir -p lists/partial cache/archives/partial parts sources

# shellcheck disable=SC2016  # apt expands these fields, not the shell
apt-get indextargets --no-release-info --format '$(REPO_URI) $(RELEASE) $(COMPONENT)' |
  awk '$2 ~ /^[a-z]+$/ && $3 ~ /^(main|universe)$/ { print "deb-src", $0 }' | sort -u >sources.list
private=(-qq -o "Dir::Etc::sourcelist=$work/sources.list" -o "Dir::Etc::sourceparts=$work/parts"
  -o "Dir::State::lists=$work/lists" -o "Dir::Cache=$work/cache" -o "APT::Sandbox::User=$(id -un)")
# A third-party repository may have no sources; the download below is the real check.
apt-get "${private[@]}" update || true
# Other releases have other versions, which are not worth the download.
[[ $(apt-get "${private[@]}" source --print-uris trilinos) == *"$archive"* ]]
apt-get "${private[@]}" source --download-only trilinos

echo "$sha256  $archive" | sha256sum --check --quiet
tar -xzf "$archive" -C sources --strip-components=2 --no-same-owner --wildcards \
  --no-wildcards-match-slash '*/packages/kokkos' '*/packages/kokkos-kernels'
# Another build may have finished the same download meanwhile.
mv -T sources "$destination" 2>/dev/null || test -d "$destination/kokkos"
