#!/usr/bin/env bash
# unpack_debian.sh DIR ARCHITECTURE PACKAGE...: unpacks the packages and all that they need into DIR.
# apt works on private lists here: this needs no root and changes nothing on the system.
set -euo pipefail

destination=$1 architecture=$2
shift 2
[[ ! -d $destination ]] || exit 0

mkdir -p "$(dirname "$destination")"
work=$(mktemp -d "$destination.XXXXXX")
trap 'rm -rf "$work"' EXIT
mkdir -p "$work"/{lists/partial,cache/archives/partial,files}
touch "$work/status"
private=(-qq -o "APT::Architecture=$architecture" -o "APT::Architectures=$architecture"
  -o "Dir::State::lists=$work/lists" -o "Dir::State::status=$work/status" -o "Dir::Cache=$work/cache"
  -o "APT::Sandbox::User=$(id -un)" -o Debug::NoLocking=true)
# A third-party repository may lack the architecture; the download below is the real check.
apt-get "${private[@]}" update || true
apt-get "${private[@]}" install -y --download-only --no-install-recommends "$@"
for package in "$work"/cache/archives/*.deb; do dpkg -x "$package" "$work/files"; done

# An absolute link would lead to this machine's own files.
find "$work/files" -type l -lname '/*' -print0 | while IFS= read -r -d '' link; do
  ln -sfn "$destination$(readlink "$link")" "$link"
done
mv -T "$work/files" "$destination"
