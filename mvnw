#!/bin/sh
# Runs Maven: the installed one if it is recent enough, otherwise the release pinned in
# .mvn/wrapper/maven-wrapper.properties, which is downloaded once, checked and kept under ~/.m2/wrapper.
#
# MVNW_DISTRIBUTION_URL  fetches the same archive from elsewhere, such as a mirror or a file: URL
# MAVEN_USER_HOME        replaces ~/.m2 as the place to keep it
set -eu

fail() {
  echo "mvnw: $*" >&2
  exit 1
}

have() {
  command -v "$1" >/dev/null 2>&1
}

property() {
  tr -d '\r' <"$(dirname "$0")/.mvn/wrapper/maven-wrapper.properties" | sed -n "s/^$1=//p"
}

installed_is_recent() {
  have mvn || return 1
  installed=$(mvn -B --version 2>/dev/null | sed -n 's/.*Apache Maven \([0-9][0-9.]*\).*/\1/p')
  minimum=$(property minimumVersion)
  [ -n "$installed" ] &&
    [ "$(printf '%s\n' "$minimum" "$installed" | sort -t. -k1,1n -k2,2n -k3,3n | head -n 1)" = "$minimum" ]
}

download() {
  if have curl; then
    curl --fail --silent --show-error --location --output "$2" "$1"
  elif have wget; then
    wget --quiet --output-document "$2" "$1"
  else
    fail "install curl or wget, or Maven $(property minimumVersion) or later"
  fi
}

sha512() {
  if have sha512sum; then sha512sum "$1"; else shasum -a 512 "$1"; fi | cut -d ' ' -f 1
}

# Unpacks beside the final place and then renames, so an interrupted run leaves no half of a Maven.
install_pinned() {
  url=${MVNW_DISTRIBUTION_URL:-$(property distributionUrl)}
  mkdir -p "$(dirname "$1")"
  scratch=$(mktemp -d "$1.XXXXXX")
  trap 'rm -rf "$scratch"' EXIT
  echo "mvnw: downloading $url" >&2
  download "$url" "$scratch/maven.tar.gz" ||
    fail "could not download $url; install Maven $(property minimumVersion) or later, or set MVNW_DISTRIBUTION_URL"
  [ "$(sha512 "$scratch/maven.tar.gz")" = "$(property distributionSha512Sum)" ] ||
    fail "$url does not have the pinned SHA-512 checksum"
  tar -xzf "$scratch/maven.tar.gz" -C "$scratch"
  [ -d "$1" ] || mv "$scratch/$(basename "$1")" "$1"
  rm -rf "$scratch"
}

[ -x "${JAVA_HOME:-}/bin/java" ] || have java || fail "no Java found; install JDK 17 or later, or set JAVA_HOME"

if installed_is_recent; then
  exec mvn "$@"
fi

pinned="${MAVEN_USER_HOME:-$HOME/.m2}/wrapper/$(basename "$(property distributionUrl)" -bin.tar.gz)"
[ -d "$pinned" ] || install_pinned "$pinned"
exec "$pinned/bin/mvn" "$@"
